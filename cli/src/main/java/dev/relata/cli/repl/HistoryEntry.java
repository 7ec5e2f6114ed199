package dev.relata.cli.repl;

import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.TheoryBuilder;
import dev.relata.adt.access.Handles;
import dev.relata.adt.lang.Item;
import dev.relata.adt.text.Source;
import dev.relata.proofs.tree.Proof;
import java.nio.file.Path;
import java.util.Optional;

/** An entry of the REPL's history, which can be run again on top of another theory. */
sealed interface HistoryEntry {
    Script over(Theory base);

    /** The proof of a theorem of its script. */
    Proof proofOf(Script.Claim claim);

    Optional<Path> file();

    /** As it would stand in a file. */
    String text();

    /** What was typed, or a file. */
    record OfSource(Source source) implements HistoryEntry {
        @Override
        public Script over(Theory base) {
            return Script.read(source, base);
        }

        @Override
        public Proof proofOf(Script.Claim claim) {
            return Proof.parse(claim.proof().orElseThrow());
        }

        @Override
        public Optional<Path> file() {
            return source.path();
        }

        @Override
        public String text() {
            return source.text();
        }
    }

    /**
     * A theorem whose proof is built step by step.
     *
     * @param typed the text of its heading
     */
    record OfSteps(String typed, Item.Claim heading, Proof proof) implements HistoryEntry {
        OfSteps with(Proof other) {
            return new OfSteps(typed, heading, other);
        }

        @Override
        public Script over(Theory base) {
            TheoryBuilder builder = base.extend();
            // A claim without the position of a proof would be an axiom.
            Handles.open(builder)
                    .accept(new Item.Claim(heading.name(), heading.statement(), proof.position(), heading.position()));
            return builder.buildScript();
        }

        @Override
        public Proof proofOf(Script.Claim claim) {
            return proof;
        }

        @Override
        public Optional<Path> file() {
            return Optional.empty();
        }

        @Override
        public String text() {
            return "theorem " + typed + "\n  by " + proof.toString().replace("\n", "\n  ");
        }
    }
}
