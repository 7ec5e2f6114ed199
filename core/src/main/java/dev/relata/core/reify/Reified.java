package dev.relata.core.reify;

import dev.relata.core.search.Residual;
import dev.relata.core.term.Term;
import java.util.List;

/** The values of a query's variables, with unknown parts named {@code _.0}, {@code _.1}, and what constrains those. */
public record Reified(List<Term<?>> values, List<Residual> constraints) {}
