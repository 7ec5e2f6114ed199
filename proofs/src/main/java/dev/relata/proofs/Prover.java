package dev.relata.proofs;

import dev.relata.proofs.tree.Proof;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Takes a proof further. Nothing about a prover is trusted: what it gives is checked like any other proof.
 *
 * <pre>{@code Proof proof = task.prove(induction("x").then(simp()));}</pre>
 */
@FunctionalInterface
public interface Prover {
    /** The proof with work done on the holes at or below a path, or nothing if this prover fails there. */
    Optional<Proof> apply(Task task, Proof proof, List<String> focus);

    /** This, and then the other on the holes that are left; fails if either does. */
    default Prover then(Prover next) {
        return (task, proof, focus) -> apply(task, proof, focus)
                .flatMap(first -> Provers.holesOf(task, first, focus).isEmpty()
                        ? Optional.of(first)
                        : next.apply(task, first, focus));
    }

    /** This, or else the other. */
    default Prover orElse(Prover other) {
        return (task, proof, focus) -> apply(task, proof, focus).or(() -> other.apply(task, proof, focus));
    }

    /** This, or else nothing; never fails. */
    default Prover attempt() {
        return orElse((task, proof, focus) -> Optional.of(proof));
    }

    /** This for as long as it changes the proof, but at most so many times; never fails. */
    default Prover repeat(int times) {
        return (task, proof, focus) -> {
            Proof last = proof;
            for (int round = 0; round < times; round++) {
                Proof next = apply(task, last, focus).orElse(last);
                if (next.equals(last)) {
                    break;
                }
                last = next;
            }
            return Optional.of(last);
        };
    }

    /** This, on the part of the proof at a path from the focus. */
    default Prover at(String... path) {
        return (task, proof, focus) -> apply(
                task, proof, Stream.concat(focus.stream(), Stream.of(path)).toList());
    }
}
