# Starts Relata from the folder $home. Both launchers end by reading this file.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null; then
  echo "relata: Java 17 or later is needed; install it, or set JAVA_HOME" >&2
  exit 3
fi

terminals=
for stream in 0 1 2; do
  if [ -t $stream ]; then terminals=$terminals$stream; fi
done

# The JVM decodes its arguments by the locale, and the plain one knows only ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

if [ -f "$home/classes.jsa" ]; then archive=-XX:SharedArchiveFile=$home/classes.jsa; else archive=-Xshare:auto; fi

# Only the REPL calls native code, and asking for that slows every start.
case " $* " in *" repl "*) native=--enable-native-access=ALL-UNNAMED ;; *) native= ;; esac

tuning=-XX:+UseSerialGC
case "$* " in *".scm "* | *".ss "* | *".rkt "*)
  # The suspended branches of a miniKanren program outlive a collection, and are read again in the order of their tree. So they are
  # moved once, by all cores, with the collector that keeps that order. The young generation starts small, since touching a new page
  # costs more than collecting; the old one starts large and grows fast, since collecting it frees little.
  case ${RELATA_JAVA_OPTS:-} in
    *Use*GC* | *-Xmn* | *NewSize* | *FreeRatio*) ;;
    *) tuning="-XX:+UseParallelGC -XX:MaxTenuringThreshold=0 -XX:NewSize=36m -XX:YoungGenerationSizeSupplement=0
         -XX:InitialRAMPercentage=3 -XX:MinHeapFreeRatio=70 -XX:MaxHeapFreeRatio=100" ;;
  esac
  # In a new JVM, a relation's own bytecode repays compiling it only after millions of calls.
  tuning="$tuning -Drelata.hot=3000000"
  ;;
esac

# Most runs are short. They gain more from compiled code that comes early than from deep inlining, so the optimising compiler
# also waits for the quick one, which it would hold up. Moving the class-data archive to a random address would take a fifth of one.
set -f
exec "$java" -XX:+IgnoreUnrecognizedVMOptions -Xlog:disable "$archive" -XX:-UsePerfData \
  -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0 $tuning -XX:+UseTransparentHugePages \
  -XX:MaxRecursiveInlineLevel=0 -XX:FreqInlineSize=70 -XX:InlineSmallCode=1000 -XX:Tier3BackEdgeThreshold=5000 \
  -XX:Tier4InvocationThreshold=40000 -XX:Tier4MinInvocationThreshold=10000 -XX:Tier4CompileThreshold=80000 \
  -XX:Tier4BackEdgeThreshold=200000 \
  -Drelata.terminals=$terminals $native ${RELATA_JAVA_OPTS:-} -cp "$home/lib/*" dev.relata.cli.Main "$@"
