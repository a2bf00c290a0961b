package dev.discern.tracking.associate;

/** How one cluster was solved. */
public enum AssociationMethod {
    /** Exact probabilities, by the recursion over sets of used detections. */
    EXACT,
    /** Exact probabilities, by listing every feasibility matrix. */
    ENUMERATION,
    /** Approximate probabilities, by belief propagation that reached its fixed point. */
    BELIEF_PROPAGATION,
    /** Approximate probabilities, by belief propagation that was still moving at its limit of iterations. */
    BELIEF_PROPAGATION_UNSETTLED,
    /** The single most probable joint event, so that every probability is 0 or 1. */
    OPTIMAL_ASSIGNMENT,
    /** Probabilities that came through {@link Association#of}. */
    GIVEN,
    /** The recursion of {@link #EXACT}, as accurate as the processor given to {@link Jpda#withProcessor}. */
    PROCESSOR
}
