package dev.relata.proofs.auto;

import dev.relata.proofs.logic.Node;
import java.util.List;

/** A fact at some values of its variables. */
record Use(Node fact, List<Node> values) {}
