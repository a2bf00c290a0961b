package dev.discern.optics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.testing.Copies;
import dev.discern.tracking.detect.Correlator;
import dev.discern.tracking.detect.FrameRegistration;
import dev.discern.tracking.detect.ProjectionClassifier;
import dev.discern.tracking.simulate.FrameScene;
import dev.discern.tracking.simulate.FrameSimulator;
import dev.discern.tracking.simulate.StrokeLetters;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CorrelatorsTest {
    private static final OpticalHardware IDEAL = OpticalHardware.ideal();

    /** A cell of 8 samples, a mask of 20 × 20 pixels and 3 diodes. */
    static final OpticalHardware TINY = IDEAL.withCell(AcoustoOpticCell.ideal().withAperture(130e-6))
            .withModulator(SpatialLightModulator.ideal().withPixels(20))
            .withLaser(new LaserDiodeArray(3, 0.01, 830e-9, 0, 0));

    private static final List<Function<OpticalHardware, Correlator>> KINDS =
            List.of(SpaceIntegratingCorrelator::of, TimeIntegratingCorrelator::of);

    private static double[] noise(Random random, int length) {
        return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
    }

    private static double[] definition(double[] signal, double[] reference) {
        double[] row = new double[signal.length + reference.length - 1];
        for (int n = 0; n < signal.length; n++) {
            for (int j = 0; j < reference.length; j++) {
                row[n - j + reference.length - 1] += signal[n] * reference[j];
            }
        }
        return row;
    }

    private static double rmsError(Correlator correlator) {
        var random = new Random(1);
        double[] signal = noise(random, 1000);
        double[] reference = noise(random, 32);
        double[] exact = definition(signal, reference);
        double[] found = correlator.correlate(signal, reference)[0];
        return Math.sqrt(IntStream.range(0, exact.length)
                .mapToDouble(k -> Math.pow(found[k] - exact[k], 2))
                .average()
                .orElseThrow());
    }

    @Test
    void idealDevicesOfAnySizeGiveTheDefinition() {
        var random = new Random(1);
        for (int trial = 0; trial < 80; trial++) {
            double[] signal = trial == 9 ? new double[4] : noise(random, 1 + random.nextInt(40));
            double[][] references = new double[random.nextInt(25)][];
            Arrays.setAll(references, r -> r == 3 ? new double[2] : noise(random, 1 + random.nextInt(30)));
            double[][] rows =
                    KINDS.get(trial % 2).apply(trial % 4 < 2 ? TINY : IDEAL).correlate(signal, references);
            assertThat(rows).hasNumberOfRows(references.length);
            for (int r = 0; r < rows.length; r++) {
                assertThat(rows[r]).containsExactly(definition(signal, references[r]), within(1e-9));
            }
        }
    }

    @Test
    void onlyEqualCarriersReachADetector() {
        var random = new Random(2);
        for (int carriers = 1; carriers <= 5; carriers++) {
            double[][] signals = new double[carriers][];
            Arrays.setAll(signals, p -> noise(random, 20));
            double[][][] sets = new double[3][carriers][];
            for (double[][] set : sets) {
                int length = 1 + random.nextInt(12);
                Arrays.setAll(set, p -> noise(random, length));
            }
            double[][] rows = SpaceIntegratingCorrelator.of(carriers % 2 == 0 ? TINY : IDEAL)
                    .correlateMultiplexed(signals, sets);
            for (int r = 0; r < sets.length; r++) {
                double[] sum = new double[rows[r].length];
                for (int p = 0; p < carriers; p++) {
                    double[] row = definition(signals[p], sets[r][p]);
                    Arrays.setAll(sum, k -> sum[k] + row[k]);
                }
                assertThat(rows[r]).containsExactly(sum, within(1e-9));
            }
        }
    }

    @Test
    void soundFadesOnItsWayAndSaturates() {
        // 20 dB over the 10 samples from the transducer to the reference's first value leave a tenth of the amplitude.
        var lossy = IDEAL.withCell(AcoustoOpticCell.ideal().withAperture(5e-4).withLoss(20 / (10 * 650 / 40e6)));
        double[] ends = new double[11];
        ends[0] = 1;
        ends[10] = 1;
        double[] row = SpaceIntegratingCorrelator.of(lossy).correlate(new double[] {1}, ends)[0];
        assertThat(new double[] {row[0], row[10]}).containsExactly(new double[] {1, 0.1}, within(1e-12));

        var overdriven = IDEAL.withCell(AcoustoOpticCell.ideal().withEfficiency(1, false));
        assertThat(SpaceIntegratingCorrelator.of(overdriven).correlate(new double[] {3, -1}, new double[] {1})[0])
                .as("sin(π/6) of the full scale")
                .containsExactly(new double[] {3, -1.5}, within(1e-12));
    }

    @Test
    void shotNoiseFallsAsTheRootOfTheLightAndRoundingByHalfForEachBit() {
        var counting = IDEAL.withDetector(DetectorArray.ideal().withNoise(true, 0));
        for (var kind : KINDS) {
            double ratio = rmsError(kind.apply(counting.withPower(1e-5)))
                    / rmsError(kind.apply(counting.withPower(1e-3).withSeed(1)));
            assertThat(ratio).isCloseTo(10, withinPercentage(12));
            assertThat(rmsError(kind.apply(IDEAL.withBits(8))) / rmsError(kind.apply(IDEAL.withBits(12))))
                    .isBetween(12.0, 21.0);
        }
    }

    @Test
    void noiseIsSeeded() {
        for (var kind : KINDS) {
            var hardware = OpticalHardware.realistic().withPower(1e-5);
            double error = rmsError(kind.apply(hardware));
            assertThat(rmsError(Copies.serialized(kind.apply(hardware)))).isEqualTo(error);
            assertThat(rmsError(kind.apply(hardware.withSeed(1)))).isNotEqualTo(error);
            assertThat(kind.apply(hardware).toString()).contains("IntegratingCorrelator");
        }
    }

    @Test
    void eachClockIsOneLag() {
        var space = OpticalMeter.start();
        SpaceIntegratingCorrelator.of(IDEAL.withMeter(space)).correlate(new double[100], new double[21], new double[5]);
        assertThat(space.cycles()).isEqualTo(120);
        assertThat(space.seconds()).isCloseTo(1e-3 + 120 * 25e-9, within(1e-15));
        // Two exposures, each filling the cell with 120 lags and then playing the reference.
        var time = OpticalMeter.start();
        TimeIntegratingCorrelator.of(IDEAL.withMeter(time)).correlate(new double[100], new double[21]);
        assertThat(time).hasToString("OpticalMeter[cycles=280, seconds=7e-6]");
    }

    @Test
    void drivesTheClassifierAndTheRegistration() {
        var classifier = ProjectionClassifier.of(StrokeLetters.alphabet());
        Matrix image = StrokeLetters.noisy('R', 0.2, 1);
        FrameScene scene = FrameSimulator.of(96, 96).withFrames(2).simulate(1);
        var registration = FrameRegistration.withDefaults();
        var digital = registration.compute(scene.frames().get(0), scene.frames().get(1));
        for (var kind : KINDS) {
            assertThat(classifier
                            .withCorrelator(kind.apply(IDEAL))
                            .classify(image)
                            .scores())
                    .containsExactly(classifier.classify(image).scores(), within(1e-9));
            assertThat(classifier
                            .withCorrelator(kind.apply(OpticalHardware.realistic()))
                            .classify(image)
                            .index())
                    .isEqualTo('R' - 'A');
            for (var hardware : List.of(IDEAL, OpticalHardware.realistic())) {
                var shift = registration
                        .withCorrelator(kind.apply(hardware))
                        .compute(scene.frames().get(0), scene.frames().get(1));
                assertThat(Math.hypot(shift.x() - digital.x(), shift.y() - digital.y()))
                        .isLessThan(hardware == IDEAL ? 1e-9 : 0.1);
            }
        }
    }

    @Test
    void refusesBadInput() {
        double[] one = {1};
        for (var kind : KINDS) {
            Correlator correlator = kind.apply(IDEAL);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> correlator.correlate(new double[0], one))
                    .withMessageContaining("signal");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> correlator.correlate(one, one, new double[] {Double.NaN}))
                    .withMessageContaining("references[1]");
            double[][] many = Collections.nCopies(40_000, one).toArray(double[][]::new);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> correlator.correlate(new double[1000], many))
                    .withMessageContaining("work in parts");
            assertThatThrownBy(() -> correlator.correlate(new double[] {1e200}, new double[] {1e200}))
                    .isInstanceOf(NumericalException.class);
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        SpaceIntegratingCorrelator.of(TINY).correlateMultiplexed(new double[6][1], new double[1][6][1]))
                .withMessageContaining("from 1 to 5");
    }
}
