package dev.discern.linalg.internal;

import java.io.Serializable;
import java.util.function.Consumer;

/**
 * The options of a configuration that has too many for a record. The configuration holds them in a final field, and
 * they are written only inside {@link #changed}, so it is immutable and safe to share.
 */
public abstract class Options implements Serializable, Cloneable {
    private static final long serialVersionUID = 1L;

    /** For subclasses, whose field initialisers are the defaults. */
    protected Options() {}

    /** Returns a shallow copy with a change applied. */
    @SuppressWarnings("unchecked")
    public static <T extends Options> T changed(T options, Consumer<T> change) {
        try {
            T copy = (T) ((Options) options).clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
