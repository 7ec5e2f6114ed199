package dev.relata.proofs.tree;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What one node of a proof does. Expressions and sorts are given as text, whose names mean what they do in the scope of
 * the step. Each kind says what its subproofs prove. Later releases may add kinds.
 */
public interface Step {
    /** A theorem, an axiom, a hypothesis, a rule or an equation such as {@code add.2}, at whichever instance unifies. */
    record Cite(String name) implements Step {}

    /** {@code refl(t)}. */
    record Refl(String term) implements Step {}

    /** {@code sym(P)}. */
    record Sym() implements Step {}

    /** {@code trans(P, Q, ...)}. */
    record Trans() implements Step {}

    /** {@code calc a = b by P = c by Q}: the terms, with a subproof between each two. */
    record Calc(List<String> terms) implements Step {
        /** Copies the terms. */
        public Calc {
            terms = List.copyOf(terms);
        }
    }

    /** {@code cong(f, P, ...)}. */
    record Cong(String operation) implements Step {}

    /** {@code subst(P, v := t, ...)}. */
    record Subst(Map<String, String> values) implements Step {
        /** Copies the values, in their order. */
        public Subst {
            values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        }
    }

    /** Another claim for an induction over mutually recursive sorts: {@code with f: Forest proving claim}. */
    record Companion(String variable, String sort, String claim) {}

    /** {@code induction x { ... }}: each edge is a pattern, such as {@code succ(n)}. */
    record Induction(String variable, List<Companion> companions) implements Step {
        /** Copies the companions. */
        public Induction {
            companions = List.copyOf(companions);
        }
    }

    /**
     * {@code induction x from b { base: P, up(i): Q, down(i): R }}, on an Int: P proves the goal at b, and Q and R prove it
     * at each i on the way up or down from b to x, where {@code ih} is the goal one step nearer to b.
     */
    record InductionFrom(String variable, String bound) implements Step {}

    /** Another claim for an induction over mutually recursive relations: {@code with odd(m) proving (claim)}. */
    record RelationClaim(String relation, List<String> variables, String claim) {
        /** Copies the variables. */
        public RelationClaim {
            variables = List.copyOf(variables);
        }
    }

    /**
     * {@code induction even(n) { ... }}, on the derivation of a premise or a hypothesis. Each edge is a rule's name,
     * perhaps with names for its variables, such as {@code even_step(k)}.
     */
    record RuleInduction(String call, List<RelationClaim> companions) implements Step {
        /** Copies the companions. */
        public RuleInduction {
            companions = List.copyOf(companions);
        }
    }

    /**
     * {@code even_step(P, ...)}: a relation's rule, with a subproof for each premise that is a relation's call. The name
     * may also be {@code even.2} or {@code even.even_step}. Without subproofs a rule is a {@link Cite}.
     */
    record ByRule(String name) implements Step {}

    /**
     * {@code cases e { ... }}: each subproof has the pattern for e in its goal, and the hypothesis {@code case}. On a
     * relation's call, the edges may instead be as in {@link RuleInduction}.
     */
    record Cases(String subject) implements Step {}

    /** {@code assume(h, P)}: proves {@code a implies b} by proving b with the hypothesis a. */
    record Assume(String name) implements Step {}

    /** {@code mp(P, Q)}: b, from {@code a implies b} and a. */
    record Mp() implements Step {}

    /** {@code injective(P)}: two arguments are equal, from an equation between values of one free generator. */
    record Injective() implements Step {}

    /** {@code contradiction(P)}: anything, from {@code false} or from what simplifies to it. */
    record Contradiction() implements Step {}

    /** {@code have(h: claim, P, Q)}: P proves the claim, and Q the goal with that as a hypothesis. */
    record Have(String name, String claim) implements Step {}

    /** {@code rewrite(P, Q)}: Q proves the goal in which the left side of P's equation has become its right. */
    record Rewrite() implements Step {}

    /** {@code unfold(f, P)}: P proves the goal in which calls of f have become the right sides of their equations. */
    record Unfold(String operation) implements Step {}

    /** {@code generalise(v := t, P)}: P proves the goal with a new variable in place of t. */
    record Generalise(String variable, String term) implements Step {}

    /** {@code witness(t, P)}: P proves the body of the goal, an {@code exists}, at t. */
    record Witness(String term) implements Step {}

    /** {@code fix(x, P)}: P proves the body of the goal, a {@code forall}, at a new variable. */
    record Fix(String variable) implements Step {}

    /** {@code obtain(x, h, P, Q)}: P proves an {@code exists}, and Q the goal with its body at a new variable as a hypothesis. */
    record Obtain(String variable, String name) implements Step {}

    /** {@code instantiate(t, P)}: the body at t of the {@code forall} that P proves. */
    record Instantiate(String term) implements Step {}

    /** {@code extensionality(x, P)}: P proves that two sets, multisets or maps agree at a new variable. */
    record Extensionality(String variable) implements Step {}

    /** {@code simp}. */
    record Simp() implements Step {}

    /** {@code smt}, or {@code smt(NAME, ...)} with just these theorems and lemmas beside the hypotheses. */
    record Smt(List<String> lemmas) implements Step {
        /** Copies the names. */
        public Smt {
            lemmas = List.copyOf(lemmas);
        }
    }

    /** {@code auto}. */
    record Auto() implements Step {}

    /** {@code recursion(f(x, y), P)}: P proves the goal from the hypotheses that it holds at f's recursive calls. */
    record Recursion(String call) implements Step {}

    /** {@code lemma name(x: Sort): claim by P then Q}: P proves the claim for all its variables, and Q the goal with it. */
    record Lemma(String name, Map<String, String> variables, String claim) implements Step {
        /** Copies the variables, in their order. */
        public Lemma {
            variables = Collections.unmodifiableMap(new LinkedHashMap<>(variables));
        }
    }

    /** An equation of {@link Define}. */
    record Equation(String left, String right) {}

    /** {@code define f(Sort, ...): Sort | f(x, ...) = t | ... then P}: P proves the goal, and may mention the new operation. */
    record Define(String name, List<String> parameters, String result, List<Equation> equations) implements Step {
        /** Copies the lists. */
        public Define {
            parameters = List.copyOf(parameters);
            equations = List.copyOf(equations);
        }
    }

    /** {@code _}: whatever a short search finds. */
    record Search() implements Step {}

    /** {@code ?name}. */
    record Hole(String name) implements Step {}

    /** {@code sorry}, or {@code sorry("reason")}. */
    record Sorry(String reason) implements Step {
        /** Puts the reason on one line. */
        public Sorry {
            reason = reason.replaceAll("\\R", " ");
        }
    }

    /** {@code counterexample(x := 1, ...)}, as a whole proof: these values make the claim false. */
    record Counterexample(Map<String, String> values) implements Step {
        /** Copies the values, in their order. */
        public Counterexample {
            values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        }
    }
}
