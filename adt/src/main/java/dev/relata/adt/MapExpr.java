package dev.relata.adt;

import dev.relata.adt.lang.Tree;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** An expression of the sort {@code Map<K, V>}. */
public final class MapExpr<K, V> extends Expr<Map<K, V>> {
    private MapExpr(Tree tree) {
        super(tree);
    }

    @Override
    MapExpr<K, V> wrap(Tree result) {
        return new MapExpr<>(result);
    }

    /** A constant with these entries. */
    public static <K, V> MapExpr<K, V> of(Sort<K> key, Sort<V> value, Map<? extends K, ? extends V> entries) {
        return of(Sort.mapOf(key, value).constant(new LinkedHashMap<K, V>(entries)));
    }

    /** An expression, with the methods of this class. */
    public static <K, V> MapExpr<K, V> of(Expr<Map<K, V>> expression) {
        return new MapExpr<>(expression.tree());
    }

    /** A new variable. */
    public static <K, V> MapExpr<K, V> var(String name, Sort<K> key, Sort<V> value) {
        return of(Sort.mapOf(key, value).var(name));
    }

    /** This, with the value in place of any that the key had. */
    public MapExpr<K, V> put(Expr<K> key, Expr<V> value) {
        return new MapExpr<>(stock("put", this, key, value));
    }

    /** The key's value, if it has one. */
    public OptionExpr<V> lookup(Expr<K> key) {
        return new OptionExpr<>(stock("lookup", this, key));
    }

    /** This without the key. */
    public MapExpr<K, V> remove(Expr<K> key) {
        return new MapExpr<>(stock("remove", this, key));
    }

    /** The keys that have a value. */
    public SetExpr<K> keys() {
        return SetExpr.of(new Expr<Set<K>>(stock("keys", this)));
    }

    /** The number of keys. */
    public Nat size() {
        return new Nat(stock("size", this));
    }
}
