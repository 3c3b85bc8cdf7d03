package dev.twofactor.memo;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Results by what they follow from, on this node. It starts afresh when full, since what is in use is soon back. */
public final class Memo<K, V> {
    private final int most;
    private final Map<K, V> kept = new ConcurrentHashMap<>();

    public Memo(int most) {
        this.most = most;
    }

    /** The key must hold all that the result depends on, and callers must not change either. Work that throws keeps nothing. */
    public V get(K key, Function<? super K, ? extends V> work) {
        V result = kept.get(key);
        if (result == null) {
            result = work.apply(key);
            if (kept.size() >= most) {
                kept.clear();
            }
            kept.put(key, result);
        }
        return result;
    }
}
