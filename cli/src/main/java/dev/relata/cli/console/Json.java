package dev.relata.cli.console;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.CollectionCell;
import dev.relata.adt.theory.Tuples;
import dev.relata.core.Answer;
import dev.relata.core.store.MapTerms;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import dev.relata.proofs.tree.Report;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Results as JSON. Numbers, texts and truth values are themselves. A collection or a tuple is an array, and a map is the
 * array of its pairs. A generator without arguments is its name, and any other is an object that maps its name to the
 * array of its arguments. A function is the string that it prints as. An unknown is an object that maps {@code unknown}
 * to its name, and a collection whose rest is unknown is written with its generators.
 */
public final class Json {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamWriteConstraints(StreamWriteConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .build())
            .build();

    private enum Closer {
        ARRAY,
        OBJECT
    }

    interface Content {
        void writeTo(JsonGenerator json) throws IOException;
    }

    private Json() {}

    public static String string(String text) {
        return write(json -> json.writeString(text));
    }

    /** Of keys, each followed by its value as JSON. */
    public static String object(String... members) {
        return write(json -> {
            json.writeStartObject();
            for (int i = 0; i < members.length; i += 2) {
                json.writeFieldName(members[i]);
                json.writeRawValue(members[i + 1]);
            }
            json.writeEndObject();
        });
    }

    public static String of(String theorem, Report report, ValidCases tried) {
        List<String> members = new ArrayList<>(List.of("theorem", string(theorem), "status", word(report.status())));
        report.theorem()
                .ifPresent(proved -> members.addAll(List.of(
                        "assumptions",
                        proved.assumptions().stream().map(Json::string).collect(Collectors.joining(",", "[", "]")))));
        if (report.status() == Report.Status.REFUTED) {
            members.add("counterexample");
            members.add(object(report.counterexample().entrySet().stream()
                    .flatMap(each -> Stream.of(each.getKey(), of(each.getValue())))
                    .toArray(String[]::new)));
        }
        members.addAll(tried.asMembers());
        return object(members.toArray(String[]::new));
    }

    public static String word(Enum<?> constant) {
        return string(constant.name().toLowerCase(Locale.ROOT));
    }

    public static String of(Term<?> value) {
        return write(json -> write(value, json));
    }

    /** An object from variables to values, or {@code true} if there are no variables. */
    public static String of(Answer answer) {
        return answer.variables().isEmpty()
                ? "true"
                : write(json -> {
                    json.writeStartObject();
                    for (int i = 0; i < answer.variables().size(); i++) {
                        json.writeFieldName(answer.variables().get(i).name());
                        write(answer.terms().get(i), json);
                    }
                    json.writeEndObject();
                });
    }

    static String write(Content content) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            content.writeTo(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return withWholeCharacters(text.toString());
    }

    /** Half of a surrogate pair has no form in UTF-8, so it is written as an escape. */
    private static String withWholeCharacters(String json) {
        StringBuilder whole = new StringBuilder(json.length());
        for (int at = 0; at < json.length(); ) {
            int code = json.codePointAt(at);
            if (code >= Character.MIN_SURROGATE && code <= Character.MAX_SURROGATE) {
                whole.append("\\u").append(Integer.toHexString(code));
            } else {
                whole.appendCodePoint(code);
            }
            at += Character.charCount(code);
        }
        return whole.toString();
    }

    static void write(Term<?> root, JsonGenerator json) throws IOException {
        Deque<Object> unwritten = new ArrayDeque<>(List.of(root));
        while (!unwritten.isEmpty()) {
            Object next = unwritten.pop();
            if (next == Closer.ARRAY) {
                json.writeEndArray();
            } else if (next == Closer.OBJECT) {
                json.writeEndObject();
            } else if (next instanceof Numeral<?> number) {
                json.writeNumber(number.toString());
            } else if (next.equals(Terms.val(true)) || next.equals(Terms.val(false))) {
                json.writeBoolean(next.equals(Terms.val(true)));
            } else if (next instanceof Var<?> unknown) {
                json.writeStartObject();
                json.writeStringField("unknown", unknown.name());
                json.writeEndObject();
            } else if (next instanceof Compound<?> value && !(value.functor() instanceof Closure)) {
                open(value, json, unwritten);
            } else {
                json.writeString(next instanceof Atom<?> atom ? atom.content().toString() : next.toString());
            }
        }
    }

    private static void open(Compound<?> value, JsonGenerator json, Deque<Object> unwritten) throws IOException {
        Functor functor = value.functor();
        List<Term<?>> items = itemsOf(value);
        if (items == null && value.arity() == 0) {
            json.writeString(functor.name());
            return;
        } else if (items == null) {
            json.writeStartObject();
            json.writeFieldName(functor.name());
            unwritten.push(Closer.OBJECT);
        }
        json.writeStartArray();
        unwritten.push(Closer.ARRAY);
        List<Term<?>> parts = items == null ? value.arguments() : items;
        for (int i = parts.size() - 1; i >= 0; i--) {
            unwritten.push(parts.get(i));
        }
    }

    /** The items of a value that is written as an array; null for any other. */
    private static @Nullable List<Term<?>> itemsOf(Compound<?> value) {
        if (MapTerms.isMap(value)) {
            List<Term<?>> parts = MapTerms.keysAndValues(value);
            return IntStream.range(0, parts.size() / 2)
                    .<Term<?>>mapToObj(i -> Tuples.of(parts.subList(2 * i, 2 * i + 2)))
                    .toList();
        }
        return Tuples.isTuple(value.functor())
                ? value.arguments()
                : CollectionCell.isCollection(value.functor()) && isWhole(value)
                        ? CollectionCell.elements(value)
                        : null;
    }

    private static boolean isWhole(Compound<?> collection) {
        Term<?> rest = collection;
        while (!rest.isGround() && rest instanceof Compound<?> cell) {
            rest = cell.argument(cell.arity() - 1);
        }
        return rest.isGround();
    }
}
