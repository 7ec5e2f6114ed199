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
    private static final String[] GROUPS = {"=/=", "num", "str", "sym", "absento"};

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
        Term<?> groups = Terms.nil();
        for (int i = GROUPS.length - 1; i >= 0; i--) {
            Term<?> entries = entries(GROUPS[i], answer.constraints());
            if (entries != Terms.nil()) {
                groups = Functor.CONS.apply(Functor.CONS.apply(Terms.symbol(GROUPS[i]), entries), groups);
            }
        }
        return Functor.CONS.apply(value, groups);
    }

    private static Term<?> entries(String name, List<Residual> constraints) {
        List<Term<?>> entries = new ArrayList<>();
        for (int i = 0; i < constraints.size(); i++) {
            if (constraints.get(i).name().equals(name)) {
                entries.add(entry(name, constraints.get(i).arguments()));
            }
        }
        return sortedList(entries);
    }

    private static Term<?> entry(String name, List<Term<?>> arguments) {
        if (!name.equals("=/=")) {
            return arguments.size() == 1 ? arguments.get(0) : listOf(arguments.get(0), arguments.get(1));
        }
        List<Term<?>> pairs = new ArrayList<>(1);
        for (int i = 0; i < arguments.size(); i += 2) {
            Term<?> variable = arguments.get(i);
            Term<?> value = arguments.get(i + 1);
            boolean swap = value instanceof Var && ORDER.compare(value, variable) < 0;
            pairs.add(swap ? listOf(value, variable) : listOf(variable, value));
        }
        return sortedList(pairs);
    }

    private static Term<?> listOf(Term<?> first, Term<?> second) {
        return Functor.CONS.apply(first, Functor.CONS.apply(second, Terms.nil()));
    }

    private static Term<?> sortedList(List<Term<?>> items) {
        if (items.size() > 1) {
            items.sort(ORDER);
        }
        Term<?> list = Terms.nil();
        for (int i = items.size() - 1; i >= 0; i--) {
            list = Functor.CONS.apply(items.get(i), list);
        }
        return list;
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
                if (!tail.equals(Terms.nil())) {
                    text.append(" . ").append(atom(tail));
                }
                text.append(')');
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
        return term instanceof Var<?> variable ? variable.name() : term.toString();
    }
}
