package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.text.Source;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

/** Proofs by a relation's rules, and by cases and induction on its derivations. */
class RelationProofTest {
    static final String RELATIONS = resource("relations.rel");
    private static final Theory THEORY =
            Script.read(Source.of("relations.rel", RELATIONS), Theory.stock()).theory();

    private static String resource(String name) {
        try (InputStream stream = RelationProofTest.class.getResourceAsStream(name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void eachProofChecksPrintsAndIsReplayed() {
        Script script = Script.read(Source.of("proofs.rel", resource("relation-proofs.rel")), THEORY);
        Library none = Library.of(script.theory());
        Library all = none;
        for (Script.Statement statement : script.statements()) {
            Script.Claim claim = (Script.Claim) statement;
            Proof proof = Proof.parse(claim.proof().orElseThrow());
            Report report = none.task(claim.statement()).check(proof);
            assertThat(report.status()).as("%s: %s", claim.name(), report).isEqualTo(Report.Status.PROVED);
            assertThat(Proof.parse(proof.toString())).isEqualTo(proof);
            all = all.with(claim.name(), claim.statement(), report);
        }
        assertThat(Certificate.check(script, Source.of("all.proof", Certificate.write(all))))
                .hasSameSizeAs(script.statements())
                .allMatch(verdict -> verdict.report().status() == Report.Status.PROVED);
    }
}
