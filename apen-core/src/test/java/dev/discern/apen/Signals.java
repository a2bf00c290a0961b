package dev.discern.apen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.discern.linalg.internal.Seeds;
import dev.discern.testing.Copies;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Inputs and checks that several tests share. */
final class Signals {
    private Signals() {}

    static double[] white(int length, long seed) {
        return DoubleStream.generate(Seeds.random(seed)::nextGaussian)
                .limit(length)
                .toArray();
    }

    /** A few levels, so that there are ties and distances of exactly r. */
    static double[] levels(Random random, int length, double unit) {
        return random.ints(length, -random.nextInt(4), 1 + random.nextInt(4))
                .mapToDouble(k -> k * unit)
                .toArray();
    }

    static double[] of(int length, IntToDoubleFunction value) {
        return IntStream.range(0, length).mapToDouble(value).toArray();
    }

    static double[] joined(double[]... parts) {
        return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
    }

    static void assertRefused(String message, Runnable call) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
    }

    /** Each survives serialization, and prints briefly. */
    static void assertPortable(Object... values) {
        for (Object value : values) {
            assertThat(Copies.serialized(value)).hasToString(value.toString());
            assertThat(value.toString()).contains("=").hasSizeLessThan(220);
        }
    }
}
