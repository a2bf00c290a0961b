package dev.discern.linalg;

/** A computation that cannot succeed on arguments that are each valid, such as solving with a singular matrix. */
public final class NumericalException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception with a message that names the cause. */
    public NumericalException(String message) {
        super(message);
    }
}
