package dev.relata.proofs.smt.theory;

import dev.relata.proofs.smt.engine.Definitions;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.trusted.logic.Nodes;

/** Engines with the built-in theories installed. */
public final class Engines {
    private Engines() {}

    /** One that knows equality, data types and arithmetic, but no definition or quantifier. */
    public static Engine ground(Nodes nodes, Definitions definitions) {
        Engine engine = new Engine(nodes, definitions);
        engine.install(new Congruence(engine));
        engine.install(new DataTypes(engine));
        engine.install(new LinearArithmetic(engine));
        definitions.equip(engine);
        return engine;
    }

    /** One with every built-in theory. */
    public static Engine standard(Nodes nodes, Definitions definitions, Unfolding.Reach reach) {
        Engine engine = ground(nodes, definitions);
        engine.install(new Unfolding(engine, reach));
        return engine;
    }
}
