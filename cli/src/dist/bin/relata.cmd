@echo off
rem Runs Relata. JAVA_HOME chooses the JRE; RELATA_JAVA_OPTS adds JVM options, such as -Xmx8g.
setlocal
set "RELATA_JAVA=java"
if defined JAVA_HOME set "RELATA_JAVA=%JAVA_HOME%\bin\java"
"%RELATA_JAVA%" -XX:+IgnoreUnrecognizedVMOptions -XX:+UseSerialGC --enable-native-access=ALL-UNNAMED %RELATA_JAVA_OPTS% -cp "%~dp0..\lib\*" dev.relata.cli.Main %*
exit /b %ERRORLEVEL%
