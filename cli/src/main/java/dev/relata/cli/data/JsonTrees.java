package dev.relata.cli.data;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Prelude;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a JSON value as the tree that {@link SortedValues} takes, with its stack on the heap. */
final class JsonTrees {
    /** An array, or the arguments of a generator, whose end is still to come. */
    private record Open(@Nullable String generator, List<Tree> items) {}

    private JsonTrees() {}

    /** Reads from the present token to the last one of its value, or to where it throws {@link BadCell}. */
    static Tree read(JsonParser json, Position at) throws IOException {
        Deque<Open> unclosed = new ArrayDeque<>();
        for (JsonToken token = json.currentToken(); ; token = json.nextToken()) {
            if (token == JsonToken.START_ARRAY) {
                unclosed.push(new Open(null, new ArrayList<>()));
            } else if (token == JsonToken.START_OBJECT) {
                String generator = json.nextFieldName();
                if (generator == null || json.nextToken() != JsonToken.START_ARRAY) {
                    throw notAGenerator();
                }
                unclosed.push(new Open(generator, new ArrayList<>()));
            } else {
                Tree done = token == JsonToken.END_ARRAY ? closed(unclosed.pop(), json, at) : scalar(json, at);
                if (unclosed.isEmpty()) {
                    return done;
                }
                unclosed.getFirst().items.add(done);
            }
        }
    }

    private static Tree closed(Open open, JsonParser json, Position at) throws IOException {
        if (open.generator == null) {
            return new Tree.Elements(Prelude.LIST, open.items, false, Tree.UNSORTED, at);
        } else if (json.nextToken() != JsonToken.END_OBJECT) {
            throw notAGenerator();
        }
        return Tree.Name.applied(open.generator, open.items, at);
    }

    private static Tree scalar(JsonParser json, Position at) throws IOException {
        return switch (json.currentToken()) {
            case VALUE_STRING -> new Tree.Constant(json.getText(), Prelude.STRING_SORT, at);
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
                new Tree.Literal(WholeNumbers.read(json.getText()), Tree.UNSORTED, at);
            case VALUE_NULL -> Tree.Name.applied("none", List.of(), at);
            default -> Tree.Name.applied(json.getText(), List.of(), at);
        };
    }

    private static BadCell notAGenerator() {
        return new BadCell(
                "; an object in a cell has one key, the name of a generator, for the array of its arguments");
    }
}
