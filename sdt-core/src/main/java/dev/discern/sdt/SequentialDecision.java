package dev.discern.sdt;

/** Where a sequential test stands. Every outcome but {@link #CONTINUE} ends it. */
public enum SequentialDecision {
    /** The evidence is within the bounds: take another sample. */
    CONTINUE,
    /** The evidence fell below the lower bound: choose H₀. */
    ACCEPT_NULL,
    /** The evidence rose above the upper bound: choose H₁. */
    ACCEPT_ALTERNATIVE,
    /** The last sample allowed left the evidence within the bounds. */
    CAP_REACHED,
    /**
     * The lower bound of {@link AdaptiveTest#movingBounds} lies above the upper one, so its rule contradicts itself.
     */
    BOUNDS_CROSSED
}
