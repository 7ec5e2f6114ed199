package dev.relata.proofs.smt.engine;

import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import java.util.List;

/** The equations of defined functions. */
public interface Definitions {
    /** Every function is only declared. */
    Definitions NONE = new Definitions() {
        @Override
        public List<DefiningRule> rulesOf(Head function) {
            return List.of();
        }

        @Override
        public boolean isExact(Head function) {
            return true;
        }
    };

    /** None, for a function that is only declared. No two give different values to one call. */
    List<DefiningRule> rulesOf(Head function);

    /** Whether the equations say all that is known of it, and surely have a model. If not, no model mentions it. */
    boolean isExact(Head function);

    /** Further true formulas that may help to refute these, which are too many to give always. */
    default List<Node> factsAbout(List<Node> formulas) {
        return List.of();
    }

    /** Installs what reasons with further true formulas during a search. */
    default void equip(Engine engine) {}

    /** Whether the values that the solver would give to a sort are the real ones. */
    default boolean isExact(Type type) {
        return true;
    }
}
