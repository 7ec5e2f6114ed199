package dev.relata.proofs.elaborate;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.rewrite.Law;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.smt.facts.Verbatim;
import dev.relata.proofs.trusted.SolverTerms;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One way in which {@code simp} reads a lemma: under the lemma's conditions, a left side becomes a right side.
 *
 * @param finish derives that equation, from the instance of the left side and the derivation of the lemma's conclusion
 */
record LemmaLaw(Citable lemma, Term<?> left, Term<?> right, BinaryOperator<Term<?>> finish) {
    /** What is denied becomes false, and any other conclusion true. An equation also rewrites, forwards if it can. */
    static Stream<LemmaLaw> of(Citable lemma) {
        Term<?> conclusion = Logic.conclusionOf(lemma.formula(), condition -> {});
        List<Term<?>> parts = Formulas.argumentsOf(conclusion);
        LemmaLaw decided = Formulas.headOf(conclusion) == Prelude.NOT
                ? new LemmaLaw(
                        lemma,
                        parts.get(0),
                        Formulas.FALSE,
                        (denied, proof) -> Logic.firstOf(Formulas.not(denied), proof))
                : new LemmaLaw(lemma, conclusion, Formulas.TRUE, (term, proof) -> Inference.TRUTH.of(proof));
        Stream<LemmaLaw> directions = Formulas.headOf(conclusion) == Prelude.EQUAL
                ? Stream.of(
                        new LemmaLaw(lemma, parts.get(0), parts.get(1), (term, proof) -> proof),
                        new LemmaLaw(lemma, parts.get(1), parts.get(0), (term, proof) -> Inference.SYM.of(proof)))
                : Stream.empty();
        return Stream.concat(
                Stream.of(decided).filter(LemmaLaw::isUsable),
                directions.filter(LemmaLaw::isUsable).limit(1));
    }

    /** False if the left side is a value, leaves a name open, or would match again in what it becomes. */
    private boolean isUsable() {
        if (Formulas.asGenerated(left) != null || Formulas.nodeOf(left) instanceof Numeral || !matchesAllNames()) {
            return false;
        }
        boolean[] recurs = {false};
        right.forEachNode(part -> recurs[0] |= Formulas.isTyped(part) && generalises(left, part));
        return !recurs[0] || permutes();
    }

    private boolean matchesAllNames() {
        if (lemma.names().isEmpty()) {
            return true;
        }
        Set<Term<?>> unmatched = Formulas.namesIn(lemma.formula());
        unmatched.removeAll(Formulas.namesIn(left));
        return lemma.names().stream().noneMatch(unmatched::contains);
    }

    private boolean permutes() {
        return generalises(left, right) && generalises(right, left);
    }

    private boolean generalises(Term<?> pattern, Term<?> term) {
        return Formulas.match(pattern, term, lemma.names()::contains, new HashMap<>());
    }

    /** It is made into a rule when a term first calls for it, once for each choice of sorts. */
    void addTo(Laws laws, Verbatim verbatim) {
        Map<Map<Term<?>, Term<?>>, Law> bySorts = new HashMap<>();
        boolean isGeneric = !lemma.sortParameters().isEmpty();
        Functor head = Formulas.headOf(left);
        laws.prefer(head == null ? Laws.familyOf(verbatim.node(left).head) : head, term -> {
            Map<Term<?>, Term<?>> sorts = new HashMap<>();
            return isGeneric && !matchSorts(left, term, sorts)
                    ? null
                    : bySorts.computeIfAbsent(sorts, key -> atSorts(sorts, verbatim, laws.nodes));
        });
    }

    private static boolean matchSorts(Term<?> pattern, Node term, Map<Term<?>, Term<?>> sorts) {
        List<Term<?>> parts = Formulas.argumentsOf(pattern);
        return Formulas.matchSort(Formulas.sortOf(pattern), SolverTerms.sortOf(term.type), sorts)
                && (parts.isEmpty()
                        || term.kind == Kind.NUMERAL
                        || (term.head.functor == Formulas.headOf(pattern)
                                && IntStream.range(0, parts.size())
                                        .allMatch(i -> matchSorts(parts.get(i), term.argument(i), sorts))));
    }

    private Law atSorts(Map<Term<?>, Term<?>> sorts, Verbatim verbatim, Nodes nodes) {
        List<Term<?>> names = lemma.namesAt(sorts);
        Set<Term<?>> matched = Formulas.namesIn(Formulas.substitute(left, sorts));
        List<Term<?>> open = names.stream()
                .filter(Formulas::isVariable)
                .filter(matched::contains)
                .toList();
        List<Node> variables = open.stream().map(verbatim::node).toList();
        Function<Term<?>, Node> pattern =
                term -> Binders.abstracted(nodes, variables, verbatim.node(Formulas.substitute(term, sorts)));
        List<Node> conditions = new ArrayList<>();
        Syntactic.conclusionOf(pattern.apply(lemma.formula()), conditions);
        DefiningRule rule = DefiningRule.of(
                nodes,
                variables.stream().map(variable -> variable.type).toList(),
                pattern.apply(left),
                conditions,
                pattern.apply(right));
        return new Law(rule, !permutes(), (values, met) -> {
            List<Term<?>> instance = new ArrayList<>(names);
            instance.replaceAll(
                    name -> open.contains(name) ? verbatim.expression(values.get(open.indexOf(name))) : name);
            return finish.apply(
                    verbatim.expression(Binders.instantiate(nodes, rule.left(), values)),
                    Logic.detach(lemma.instance().apply(Terms.list(instance)), met));
        });
    }
}
