package dev.discern.sdt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

final class Expect {
    private Expect() {}

    static void near(double actual, double expected, double tolerance) {
        assertThat(actual).isNotNaN().isCloseTo(expected, within(tolerance));
    }

    static void near(Interval actual, double low, double high, double tolerance) {
        near(actual.low(), low, tolerance);
        near(actual.high(), high, tolerance);
    }

    static void refused(String message, ThrowingCallable call) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
    }
}
