package dev.relata.adt.access;

import dev.relata.adt.lang.Item;
import java.util.function.Consumer;

/** A theory's builder, whose door for items only {@link Handles} can get at. */
public abstract class BuilderHandle {
    final Consumer<Item> content;

    protected BuilderHandle(Consumer<Item> content) {
        this.content = content;
    }
}
