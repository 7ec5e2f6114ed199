package dev.relata.adt.assemble;

import dev.relata.adt.lang.Item;
import dev.relata.adt.text.InputException;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Term;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Declares the {@code type} items, in whatever order they mention each other. */
final class Aliases {
    private Aliases() {}

    /**
     * Each round takes those that mention none that is left.
     *
     * @param beside the data types that are defined with them
     * @throws InputException if some are defined through themselves
     */
    static void declare(List<Item> items, Namespace.Builder naming, Set<DataType> beside, ErrorLog errors) {
        Map<String, Item.Alias> left = new LinkedHashMap<>();
        for (Item item : items) {
            if (item instanceof Item.Alias alias
                    && (left.put(alias.name(), alias) != null
                            || beside.contains(naming.names().type(alias.name())))) {
                errors.add(alias.position().error("the sort " + alias.name() + " is defined twice"));
            }
        }
        for (int before = -1; before != left.size(); ) {
            before = left.size();
            for (Item.Alias alias : List.copyOf(left.values())) {
                if (!alias.meaning()
                        .mentions(name ->
                                left.containsKey(name) && !alias.parameters().contains(name))) {
                    left.remove(alias.name());
                    errors.declaring(alias.name(), () -> declare(alias, naming));
                }
            }
        }
        for (Item.Alias alias : left.values()) {
            errors.add(alias.position()
                    .error("the sort " + alias.name() + " is defined through itself; a recursive sort needs 'data'"));
        }
        if (!left.isEmpty()) {
            throw errors.failure();
        }
    }

    private static void declare(Item.Alias alias, Namespace.Builder naming) {
        naming.addAlias(
                alias.name(),
                alias.parameters().stream().<Term<?>>map(Types::parameter).toList(),
                alias.meaning().resolve(naming.names(), alias.parameters()::contains));
    }
}
