package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.discern.apen.SampleEntropy;
import dev.discern.apen.Tolerance;
import dev.discern.kalman.Kalman;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExampleTest {
    @Test
    void ourEntropyEqualsTheReference() {
        int[] counts = new Random(1).ints(2000, 0, 256).toArray();
        var reference = SampleEntropy.withDefaults()
                .withTolerance(Tolerance.absolute(15))
                .compute(Arrays.stream(counts).asDoubleStream().toArray());
        assertEquals(reference.value(), DeviceEntropy.of(counts, 15), 1e-12);
    }

    @Test
    void aSteadySpeedIsFound() {
        assertEquals(3, Speedometer.speed(0, 3, 6, 9, 12), 1e-4);
    }

    @Test
    void discernIsOnThePathThatTheBuildChose() {
        assertEquals(
                System.getProperty("expected.module"), Kalman.class.getModule().getName());
    }
}
