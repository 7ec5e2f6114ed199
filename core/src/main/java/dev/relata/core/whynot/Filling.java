package dev.relata.core.whynot;

import dev.relata.core.rules.Premise;
import dev.relata.core.rules.RuleForm;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What is known of a rule's variables, in one use of the rule. The unknowns in it are never a rule's own variables.
 *
 * @param values the arguments of the call that the rule is used for, and then a value for each of the variables
 * @param isExact false if the unknowns are under constraints, which are not kept here
 */
record Filling(List<Var<?>> variables, List<Term<?>> values, boolean isExact) {
    /** Nothing is known yet. Each variable has an unknown of its name, with a number if the call has that name already. */
    static Filling start(RuleForm rule, List<Term<?>> arguments) {
        Set<String> taken = new HashSet<>();
        Terms.list(arguments).variables().forEach(unknown -> taken.add(unknown.name()));
        List<Var<?>> variables = rule.variables();
        List<Term<?>> values = new ArrayList<>(arguments);
        for (Var<?> variable : variables) {
            String name = isNamed(variable) ? variable.name() : "_";
            for (int number = 2; isNamed(variable) && !taken.add(name); number++) {
                name = variable.name() + number;
            }
            values.add(Var.named(name));
        }
        return new Filling(variables, values, true);
    }

    /** Whether a person has named it. */
    static boolean isNamed(Var<?> variable) {
        return !variable.name().startsWith("_");
    }

    /** The terms that {@link #values} stand for. */
    static List<Term<?>> columnsOf(RuleForm rule) {
        List<Term<?>> columns = new ArrayList<>(rule.conclusion());
        columns.addAll(rule.variables());
        return columns;
    }

    static List<Term<?>> fill(List<Term<?>> terms, Map<Var<?>, Term<?>> meanings) {
        List<Term<?>> filled = new ArrayList<>();
        for (Term<?> term : terms) {
            filled.add(term.substitute(variable -> meanings.getOrDefault(variable, variable)));
        }
        return filled;
    }

    /** The same after a search on the {@link #values}. */
    Filling with(Prober.Found answer) {
        return new Filling(variables, answer.values(), answer.isExact());
    }

    /** A term of the rule, as far as it is known. */
    Term<?> fill(Term<?> term) {
        int first = values.size() - variables.size();
        return term.substitute(variable -> {
            int place = variables.indexOf(variable);
            return place < 0 ? variable : values.get(first + place);
        });
    }

    List<Term<?>> fill(List<? extends Term<?>> terms) {
        return Terms.elements(fill(Terms.list(terms)));
    }

    Premise.Call fill(Premise.Call call) {
        return new Premise.Call(call.relation(), fill(call.arguments()));
    }

    /** The unknowns in the values of some of the variables. */
    List<Var<?>> unknownsOf(List<Var<?>> some) {
        return fill(Terms.list(some)).variables();
    }
}
