package org.opchar.core.numerics;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The recent results of a pure function. They give way when there are too many, or when memory is short. Thread-safe. */
public final class Memo<K, V> {
    private static final int MOST = 8192;

    private volatile SoftReference<Map<K, V>> held = new SoftReference<>(null);

    public V get(K key, Function<K, V> function) {
        Map<K, V> values = held.get();
        if (values == null || values.size() >= MOST) {
            values = new ConcurrentHashMap<>();
            held = new SoftReference<>(values);
        }
        V value = values.get(key);
        if (value == null) {
            value = function.apply(key);
            values.put(key, value);
        }
        return value;
    }
}
