package dev.relata.cli.scheme;

import dev.relata.cli.scheme.read.Literals;
import dev.relata.cli.scheme.read.Numerals;
import dev.relata.core.Answer;
import dev.relata.core.search.Residual;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Symbol;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Writes answers as faster-miniKanren does. */
final class SchemeWriter {
    private static final List<String> GROUPS = List.of("=/=", "num", "str", "sym", "absento");

    private static final SchemeOrder ORDER = new SchemeOrder();

    private SchemeWriter() {}

    static String write(Answer answer) {
        return write(asTerm(answer));
    }

    /** The value of a run's variables, followed by the constraints on it if there are any. */
    static Term<?> asTerm(Answer answer) {
        Term<?> value = answer.terms().size() == 1 ? answer.terms().get(0) : Terms.list(answer.terms());
        if (answer.constraints().isEmpty()) {
            return value;
        }
        List<Term<?>> parts = new ArrayList<>(List.of(value));
        for (String name : GROUPS) {
            List<Term<?>> group = new ArrayList<>(List.of(Terms.symbol(name)));
            for (Residual residual : answer.constraints()) {
                if (residual.name().equals(name)) {
                    group.add(entry(residual));
                }
            }
            if (group.size() > 1) {
                group.subList(1, group.size()).sort(ORDER);
                parts.add(Terms.list(group));
            }
        }
        return Terms.list(parts);
    }

    private static Term<?> entry(Residual residual) {
        List<Term<?>> arguments = residual.arguments();
        if (!residual.name().equals("=/=")) {
            return arguments.size() == 1 ? arguments.get(0) : Terms.list(arguments);
        }
        List<Term<?>> pairs = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i += 2) {
            Term<?> variable = arguments.get(i);
            Term<?> value = arguments.get(i + 1);
            pairs.add(
                    value instanceof Var && ORDER.compare(value, variable) < 0
                            ? Terms.list(value, variable)
                            : Terms.list(variable, value));
        }
        pairs.sort(ORDER);
        return Terms.list(pairs);
    }

    /** A term as an S-expression. */
    static String write(Term<?> root) {
        StringBuilder text = new StringBuilder();
        Deque<Term<?>> tails = new ArrayDeque<>();
        Term<?> term = root;
        while (true) {
            while (term instanceof Compound<?> pair && pair.functor() == Functor.CONS) {
                text.append('(');
                tails.push(pair.second());
                term = pair.first();
            }
            text.append(atom(term));
            while (true) {
                Term<?> tail = tails.poll();
                if (tail == null) {
                    return text.toString();
                } else if (tail instanceof Compound<?> pair && pair.functor() == Functor.CONS) {
                    text.append(' ');
                    tails.push(pair.second());
                    term = pair.first();
                    break;
                }
                text.append(tail.equals(Terms.nil()) ? ")" : " . " + atom(tail) + ")");
            }
        }
    }

    private static String atom(Term<?> term) {
        if (term instanceof Compound<?> constant) {
            return constant.functor() == Functor.NIL ? "()" : constant.equals(Terms.val(true)) ? "#t" : "#f";
        } else if (term instanceof Atom<?> atom) {
            Object content = atom.content();
            if (content instanceof Symbol symbol) {
                return Literals.spell(symbol);
            } else if (content instanceof String string) {
                return Literals.spell(string);
            }
            return content instanceof Character character
                    ? Literals.spell(character)
                    : content instanceof Double number ? Numerals.spell(number) : content.toString();
        }
        return term.toString();
    }
}
