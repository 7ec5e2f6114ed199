package dev.relata.proofs.induct;

import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A place in the proof that is being searched for. It knows the names in scope, and what is left to spend there. */
interface SearchPlace {
    /** Proves a sequent by rewriting, case analysis, the solver and guessed lemmas; null if it cannot. */
    @Nullable
    Outline solve(Sequent sequent);

    /** The same, once the arguments of a call have been split until one of its equations matches. */
    @Nullable
    Outline follow(Node call, Sequent sequent);

    /** A proof for each generator of a sort, by its pattern on new variables; null if one is missing. */
    @Nullable
    Map<Node, Outline> forEachGenerator(Type type, BiFunction<Node, SearchPlace, @Nullable Outline> prover);

    /** The names of the variables in scope. */
    Set<String> taken();

    /** The branch beneath a step that brings these variables into scope. */
    SearchPlace with(Collection<Node> variables);
}
