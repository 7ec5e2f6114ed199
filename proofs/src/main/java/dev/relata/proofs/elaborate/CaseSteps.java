package dev.relata.proofs.elaborate;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.InputException;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.operand.CasePattern;
import dev.relata.proofs.operand.Operands;
import dev.relata.proofs.operand.Operands.Phrase;
import dev.relata.proofs.rewrite.Equality;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Step;
import dev.relata.proofs.trusted.Equations;
import dev.relata.proofs.trusted.RecursiveCalls;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Elaborates {@code cases}, {@code induction} and {@code recursion}. */
final class CaseSteps {
    private final Elaborator elaborator;
    private final Proof proof;
    private final ProofPlace place;
    private final List<GivenCase> unused = new ArrayList<>();
    private final List<String> generators = new ArrayList<>();
    private final List<List<Term<?>>> names = new ArrayList<>();
    private final List<Term<?>> premises = new ArrayList<>();

    /** A case as the proof has it. */
    private record GivenCase(String edge, CasePattern pattern, Proof proof) {}

    /** One generator's case: its pattern and new variables, its subproof, and the place of that. */
    private record GeneratorCase(Term<?> pattern, List<Term<?>> fields, Proof proof, ProofPlace place) {}

    CaseSteps(Elaborator elaborator, Proof proof, ProofPlace place) {
        this.elaborator = elaborator;
        this.proof = proof;
        this.place = place;
    }

    private void readCases() {
        proof.children().forEach((edge, subproof) -> {
            try {
                unused.add(new GivenCase(edge, Operands.of(proof).pattern(edge), subproof));
            } catch (InputException e) {
                throw place.at(edge, place.position()).reject("in " + edge + ": ", e);
            }
        });
    }

    Term<?> cases(Step.Cases step, Term<?> goal) {
        Term<?> subject = elaborator.unknowns.close(elaborator.read(proof, step.subject(), null, place));
        if (RuleInductionStep.isMeantBy(proof, subject)) {
            return new RuleInductionStep(elaborator, proof, place).cases(subject, goal);
        }
        readCases();
        for (GeneratorCase each : casesOf(subject, place)) {
            Term<?> hypothesis = Formulas.equal(subject, each.pattern);
            Term<?> assumed = Inference.ASSUME.of(hypothesis);
            Equality<Term<?>> replaced = Equality.everywhere(
                    goal, term -> term.equals(subject) ? new Equality<>(each.pattern, assumed) : null);
            premises.add(replaced.backward(elaborator.check(
                    each.proof, replaced.term(), each.place.with("case", Citable.fixed(hypothesis, assumed)))));
        }
        requireAllUsed();
        return Inference.CASES.of(subject, goal, names, premises);
    }

    Term<?> induction(Step.Induction step, Term<?> goal) {
        readCases();
        Term<?> first = place.variables().get(step.variable()).getOrNull();
        if (first == null) {
            throw place.reject("there is no variable " + step.variable() + " here"
                    + Spelling.suggestion(
                            step.variable(), place.variables().keysIterator().toJavaList()));
        }
        if (!Formulas.isVariable(first)) {
            throw place.reject(step.variable() + " is " + first + " here, and no variable");
        }
        List<Term<?>> subjects = new ArrayList<>(List.of(first));
        List<Term<?>> claims = new ArrayList<>(List.of(goal));
        ProofPlace inner = place;
        for (int i = 0; i < step.companions().size(); i++) {
            Step.Companion companion = step.companions().get(i);
            Phrase claim = Operands.of(proof).expression(i, companion.claim());
            subjects.add(
                    inner.newVariable(companion.variable(), elaborator.readSort(proof, i, companion.sort(), place)));
            inner = inner.with(companion.variable(), subjects.get(subjects.size() - 1));
            claims.add(elaborator.unknowns.close(elaborator.read(claim, Prelude.BOOL_SORT, inner)));
        }
        List<Term<?>> general = generalised(claims, subjects);
        for (int i = 0; i < subjects.size(); i++) {
            for (GeneratorCase each : casesOf(subjects.get(i), inner.replacing(subjects))) {
                List<Citable> hypotheses = each.fields.stream()
                        .flatMap(field -> IntStream.range(0, subjects.size())
                                .filter(j -> Formulas.sortOf(subjects.get(j)).equals(Formulas.sortOf(field)))
                                .mapToObj(j -> Citable.inductionHypothesis(
                                        Formulas.substitute(claims.get(j), Map.of(subjects.get(j), field)), general)))
                        .toList();
                ProofPlace scope = supposing(hypotheses, each.place);
                premises.add(elaborator.check(
                        each.proof, Formulas.substitute(claims.get(i), Map.of(subjects.get(i), each.pattern)), scope));
            }
        }
        requireAllUsed();
        return Inference.INDUCTION.of(subjects, claims, general, names, premises);
    }

    Term<?> recursion(Step.Recursion step, Term<?> goal) {
        Term<?> call = elaborator.unknowns.close(elaborator.read(proof, step.call(), null, place));
        List<Term<?>> subjects = RecursiveCalls.subjectsOf(call);
        if (!(Formulas.headOf(call) instanceof Op op)
                || op.declaration.isGenerator
                || !Collections.disjoint(subjects, RecursiveCalls.fixedIn(call))
                || Set.copyOf(subjects).size() < subjects.size()) {
            throw place.reject(
                    "recursion takes an operation on different variables, or on terms without them, unlike " + call);
        } else if (Equations.trustNeeded(op) == null) {
            throw place.reject(Measures.doubtAbout(op));
        }
        List<Term<?>> general = generalised(List.of(goal), List.copyOf(Formulas.namesIn(call)));
        List<Citable> hypotheses = RecursiveCalls.hypotheses(call, goal, general).stream()
                .map(each -> Citable.inductionHypothesis(
                        ((Compound<?>) each).second(), Terms.elements(((Compound<?>) each).first())))
                .toList();
        // What is assumed of the arguments does not hold at the recursive calls.
        ProofPlace inner = place.without(hypothesis ->
                !Collections.disjoint(Formulas.namesIn(elaborator.unknowns.current(hypothesis.shown())), subjects));
        return Inference.RECURSION.of(call, general, elaborator.sub(proof, 1, goal, supposing(hypotheses, inner)));
    }

    /** The variables of the claims, short of the subjects and of those that a hypothesis mentions. */
    private List<Term<?>> generalised(List<Term<?>> claims, List<Term<?>> subjects) {
        Set<Term<?>> fixed = new HashSet<>(subjects);
        place.hypotheses()
                .values()
                .forEach(hypothesis -> fixed.addAll(Formulas.namesIn(elaborator.unknowns.current(hypothesis.shown()))));
        return Formulas.namesIn(Terms.list(claims)).stream()
                .filter(name -> Formulas.isVariable(name) && !fixed.contains(name))
                .toList();
    }

    private static ProofPlace supposing(List<Citable> hypotheses, ProofPlace outer) {
        ProofPlace scope = outer;
        for (int k = 0; k < hypotheses.size(); k++) {
            scope = scope.with(hypotheses.size() == 1 ? "ih" : "ih." + (k + 1), hypotheses.get(k));
        }
        return scope;
    }

    private List<GeneratorCase> casesOf(Term<?> subject, ProofPlace outer) {
        Term<?> sort = Formulas.sortOf(subject);
        DataType data = Types.dataOf(sort);
        if (data != null && !data.isGenerated()) {
            throw place.reject(subject + " is of the sort " + sort + ", which has no generators");
        } else if (data == null) {
            throw place.reject(subject + " is of the sort parameter " + sort + ", which has no generators");
        }
        List<GeneratorCase> cases = new ArrayList<>();
        for (Generator generator : data.generators.get()) {
            String name = generator.declaration().name;
            generators.add(name);
            List<Term<?>> sorts = generator.fields(sort);
            CasePattern usual = defaultPattern(name, sorts, outer);
            GivenCase written = unused.stream()
                    .filter(each -> each.pattern.isFor(name))
                    .findFirst()
                    .orElseGet(() -> new GivenCase(usual.toString(), usual, Proof.sorry("a missing case")));
            unused.removeIf(each -> each.edge.equals(written.edge));
            List<String> given = written.pattern.variables();
            Proof subproof = written.proof;
            ProofPlace scope =
                    outer.at(written.edge, subproof.position().offset() < 0 ? place.position() : subproof.position());
            if (given.size() != sorts.size()
                    || given.stream().anyMatch(word -> !word.equals("_") && Collections.frequency(given, word) > 1)) {
                throw scope.reject(
                        "the pattern of " + name + " needs a name of its own for each argument, as in " + usual);
            }
            List<Term<?>> fields = new ArrayList<>();
            for (String word : given) {
                fields.add(scope.newVariable(word, sorts.get(fields.size())));
                scope = scope.with(word, fields.get(fields.size() - 1));
            }
            names.add(fields.stream().<Term<?>>map(Formulas::nodeOf).toList());
            cases.add(new GeneratorCase(
                    Formulas.apply(sort, generator.declaration().functor, fields), fields, subproof, scope));
        }
        return cases;
    }

    /** Names each argument after its sort. */
    private static CasePattern defaultPattern(String generator, List<Term<?>> sorts, ProofPlace scope) {
        List<String> names = new ArrayList<>();
        for (Term<?> sort : sorts) {
            int initial = sort.toString().codePointAt(0);
            String stem =
                    Character.isLetter(initial) ? Character.toString(initial).toLowerCase(Locale.ROOT) : "v";
            String name = stem;
            for (int i = 1; names.contains(name) || scope.variables().containsKey(name); i++) {
                name = stem + i;
            }
            names.add(name);
        }
        return new CasePattern(generator, names);
    }

    private void requireAllUsed() {
        for (GivenCase extra : unused) {
            throw place.at(extra.edge, extra.proof.position())
                    .reject("the case " + extra.edge + " is one too many; there is one case for each of "
                            + String.join(", ", generators));
        }
    }
}
