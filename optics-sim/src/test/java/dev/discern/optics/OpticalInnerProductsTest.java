package dev.discern.optics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.discern.linalg.Matrix;
import dev.discern.testing.Copies;
import dev.discern.tracking.associate.Jpda;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OpticalInnerProductsTest {
    private static final OpticalHardware IDEAL = OpticalHardware.ideal();

    @Test
    void idealDevicesOfAnySizeGiveTheProductsAndTheExactProbabilities() {
        var random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            var processor = OpticalInnerProducts.of(trial % 3 == 0 ? CorrelatorsTest.TINY : IDEAL);
            var rows = Matrix.generate(
                    1 + random.nextInt(100), 1 + random.nextInt(50), (i, j) -> Math.max(0, random.nextGaussian()));
            double[] vector = random.doubles(rows.columns()).toArray();
            assertThat(processor.compute(rows, vector)).containsExactly(rows.times(vector), within(1e-9));

            double[][] weights = Matrix.generate(
                            1 + random.nextInt(6),
                            2 + random.nextInt(6),
                            (i, j) -> j > 0 && random.nextInt(4) == 0 ? 0 : Math.exp(8 * random.nextGaussian()))
                    .toArray();
            var found = Matrix.of(
                    Jpda.exact().withProcessor(processor).associate(weights).toArray());
            assertThat(found.minus(Matrix.of(
                                    Jpda.enumeration().associate(weights).toArray()))
                            .norm())
                    .isLessThan(1e-9);
        }
    }

    @Test
    void theSignalToNoiseRatioIsTheRootOfThePhotons() {
        var hardware =
                IDEAL.withDetector(DetectorArray.ideal().withNoise(true, 0)).withPower(1e-7);
        double[] readings = OpticalInnerProducts.of(hardware)
                .compute(Matrix.generate(39 * 200, 2, (i, j) -> 1), new double[] {1, 1});
        double[] moments = DevicesTest.meanAndVariance(readings);
        double photons = 2 * hardware.laser().photons(1, 39 / 40e6);
        assertThat(moments[0] / Math.sqrt(moments[1])).isCloseTo(Math.sqrt(photons), withinPercentage(4));
    }

    @Test
    void lightLeaksToTheNeighbouringDetectors() {
        var meter = OpticalMeter.start();
        var processor = Copies.serialized(OpticalInnerProducts.of(IDEAL.withLenses(new LensSystem(0.5, 0.1))));
        var rows = Matrix.of(5, 2, 0, 0, 0, 0, 1, 3, 0, 0, 0, 0);
        assertThat(processor.compute(rows, new double[] {1, 3}))
                .containsExactly(new double[] {0, 1, 8, 1, 0}, within(1e-12));
        OpticalInnerProducts.of(IDEAL.withMeter(meter)).compute(rows, new double[] {1, 3});
        assertThat(meter.cycles()).as("two elements pass five diodes").isEqualTo(6);
        assertThat(meter.seconds()).isCloseTo(6 * 5 / 40e6, within(1e-18));
        assertThat(processor.toString()).startsWith("OpticalInnerProducts");
    }

    @Test
    void theCoarsestDevicesStillGiveProbabilities() {
        var random = new Random(2);
        for (var hardware : List.of(
                OpticalHardware.realistic().withBits(2),
                OpticalHardware.realistic().withPower(1e-15))) {
            for (int trial = 0; trial < 100; trial++) {
                double[][] weights = Matrix.generate(
                                2 + random.nextInt(5),
                                3 + random.nextInt(5),
                                (i, j) -> Math.exp(20 * random.nextGaussian()))
                        .toArray();
                for (double[] row : Jpda.exact()
                        .withProcessor(OpticalInnerProducts.of(hardware))
                        .associate(weights)
                        .toArray()) {
                    assertThat(Arrays.stream(row).sum()).isCloseTo(1, within(1e-12));
                    assertThat(Arrays.stream(row).min().orElseThrow()).isNotNegative();
                }
            }
        }
    }

    @Test
    void refusesNegativeLight() {
        var processor = OpticalInnerProducts.of(IDEAL);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> processor.compute(Matrix.of(2, 1, 1, -1), new double[] {1}))
                .withMessageContaining("rows(1, 0)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> processor.compute(Matrix.of(1, 1, 1), new double[] {-1}))
                .withMessageContaining("vector[0]");
    }
}
