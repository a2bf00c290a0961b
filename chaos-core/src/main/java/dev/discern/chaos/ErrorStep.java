package dev.discern.chaos;

import java.io.Serializable;

/** What a prediction or an update does to s = (true state, error): s′ = map · s + gain · ε, apart from an offset. */
record ErrorStep(RandomMatrix map, RandomMatrix gain, TrackingError.Noise source, Distribution shape)
        implements Serializable {}
