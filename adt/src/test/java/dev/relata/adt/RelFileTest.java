package dev.relata.adt;

import static dev.relata.core.Queries.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelFileTest {
    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Script read(String text) throws IOException {
        return Script.read(Source.read(write("main.rel", text)), Theory.stock());
    }

    @Test
    void statementsComeInOrder() throws IOException {
        List<Script.Statement> statements = read("""
                op twice(Nat): Nat | twice(n) = n + n
                axiom given(n: Nat): twice(n) >= n
                theorem shown(n: Nat, m: Nat): twice(n) + m = m + twice(n) by auto
                query twice(n) = 6 limit 2
                eval twice(4)
                """).statements();

        assertThat(statements).extracting(each -> each.position().line()).containsExactly(2, 3, 4, 5);
        assertThat(((Script.Claim) statements.get(0)).proof()).isEmpty();
        assertThat(((Script.Claim) statements.get(1)).proof()).isPresent();
        Script.Query query = (Script.Query) statements.get(2);
        assertThat(query.limit()).isEqualTo(2);
        assertThat(solve(query.condition()).toList()).hasToString("[n: 3]");
        assertThat(statements.get(3)).isInstanceOf(Script.Eval.class);
    }

    @Test
    void aFileImportedTwiceGivesItsDefinitionsAndClaimsOnce() throws IOException {
        write("base.rel", "op one(): Nat | one() = 1 axiom unit: one() = 1 eval one()");
        write("middle.rel", "import \"base.rel\"");

        assertThat(read("import \"base.rel\" import \"middle.rel\" axiom own: one() > 0")
                        .statements())
                .map(Script.Claim.class::cast)
                .map(claim -> claim.name() + " " + claim.isImported())
                .containsExactly("unit true", "own false");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            import "main.rel"; main.rel:1:1; imports go in a circle
            import "none.rel"; main.rel:1:1; there is no such file
            axiom a: true axiom a: true; main.rel:1:21; a is claimed twice
            axiom a(x: Nat, x: Nat): true; main.rel:1:17; named twice
            evl 1; main.rel:1:1; but found 'evl'
            """)
    void aMistakeIsReportedWhereItIs(String text, String place, String reason) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContainingAll(place, reason);
    }
}
