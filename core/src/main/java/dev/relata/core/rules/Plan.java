package dev.relata.core.rules;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.store.TermInternals;
import dev.relata.core.table.Tabled;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * How one relation answers the calls of one mode: its rules, with their premises in order, as a compiled relation. That runs
 * in place where it is sure to end and to repeat no answer that matters, and otherwise fills a table.
 */
final class Plan {
    final Traits traits;
    final OrderedRules ordered;

    private final Plans plans;
    private final Mode mode;
    private final ModeAnalysis analysis;

    /** Without, and then with, a last parameter for the derivation. Their bodies are written at their first calls. */
    private final Definition[] definitions = new Definition[2];

    private final Tabled[] tables = new Tabled[2];

    Plan(Plans plans, Mode mode) {
        this.plans = plans;
        this.mode = mode;
        this.analysis = new ModeAnalysis(plans);
        this.traits = analysis.solve(mode);
        this.ordered = new OrderedRules(this, plans, mode);
        RuleSet relation = plans.relation;
        Comparator<Term<?>> preference =
                switch (relation.keep()) {
                    case ALL -> null;
                    case LEAST -> TermInternals.keyOrder();
                    case GREATEST -> TermInternals.keyOrder().reversed();
                };
        Tabled.Order order =
                traits.isClosed() || preference != null ? Tabled.Order.BREADTH_FIRST : Tabled.Order.SMALLEST_FIRST;
        for (int extra = 0; extra < 2; extra++) {
            List<Var<?>> parameters = RuleWriter.variables(relation.arity() + extra);
            definitions[extra] = new Definition(relation.name(), parameters, self -> body(parameters));
            tables[extra] = new Tabled(
                    definitions[extra],
                    extra == 1,
                    order,
                    preference,
                    relation.group().isMixed ? relation.group() : null);
        }
    }

    /** Whether calls from a site need no table. Only the traits that a table could not give are asked of the rules. */
    static boolean runsInPlace(RuleSet relation, Traits traits, Site site) {
        if (traits.isDisjoint() && (traits.isTreeLike() || !relation.group().isRecursive())) {
            return true;
        } else if (site == Site.ABOVE) {
            // A table would cut a constraint or a negation off from the premises that could decide it.
            return traits.isTreeLike() && !Mode.covers(traits.ground(), relation.arity());
        }
        return site == Site.RECURSIVE && traits.isTreeLike();
    }

    boolean runsInPlace(Site site) {
        return runsInPlace(plans.relation, traits, site);
    }

    Definition definition(boolean isDeriving) {
        return definitions[isDeriving ? 1 : 0];
    }

    Tabled table(boolean isDeriving) {
        return tables[isDeriving ? 1 : 0];
    }

    /** The order of a rule's premises where some calls come with their derivations. */
    synchronized Agenda agendaOf(RuleForm rule, Predicate<Premise.Call> isGiven) {
        return new Agenda(rule, plans.relation.group(), mode, analysis, isGiven);
    }

    private Goal body(List<Var<?>> parameters) {
        RuleWriter writer = new RuleWriter(plans, mode, parameters.subList(0, plans.relation.arity()));
        Var<?> derivation = parameters.size() > plans.relation.arity() ? parameters.get(parameters.size() - 1) : null;
        List<Goal> clauses = new ArrayList<>();
        for (RuleForm rule : plans.relation.rules()) {
            clauses.add(writer.searching(rule, agendaOf(rule, call -> false), derivation));
        }
        return RuleWriter.anyOf(clauses);
    }
}
