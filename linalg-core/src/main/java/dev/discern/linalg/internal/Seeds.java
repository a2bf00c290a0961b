package dev.discern.linalg.internal;

import java.util.Random;
import java.util.SplittableRandom;

/** Turns a user's seed into a generator. */
public final class Seeds {
    private Seeds() {}

    /** Returns a generator whose algorithm every JDK keeps, and whose first draws differ for neighbouring seeds. */
    public static Random random(long seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }
}
