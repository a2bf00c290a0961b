package dev.discern.optics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.discern.testing.Copies;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DevicesTest {
    static double[] meanAndVariance(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return new double[] {
            mean, Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / (values.length - 1)
        };
    }

    @Test
    void aLaserCountsPhotonsAndIsNeverNegative() {
        // A photon of 1239.84 nm has 1 eV, which is 1.602177e-19 J.
        var laser = new LaserDiodeArray(2, 1e-3, 1239.84e-9, 2, 0);
        assertThat(laser.photons(1, 1e-6)).isCloseTo(1e-9 / 1.602177e-19, withinPercentage(1e-3));
        assertThat(laser.photons(0.4, 1) / laser.photons(7, 1)).isCloseTo(1.0 / 3, within(1e-15));
        assertThat(laser.photons(-1, 1)).isZero();

        var exposure = new Exposure(OpticalHardware.realistic());
        double flicker = exposure.flicker(25e-9);
        assertThat(meanAndVariance(DoubleStream.generate(() -> exposure.pulse(1, flicker))
                        .limit(20_000)
                        .toArray())[1])
                .isCloseTo(2e-7, withinPercentage(5));
        assertThat(DoubleStream.generate(() -> exposure.pulse(1, 10))
                        .limit(100)
                        .min()
                        .orElseThrow())
                .isZero();
    }

    @Test
    void aCellFollowsItsPhysics() {
        var cell = AcoustoOpticCell.realistic();
        assertThat(cell.transitTime()).isCloseTo(40e-6, within(1e-18));
        assertThat(cell.timeBandwidthProduct()).isEqualTo(1600);
        assertThat(cell.deflection(65e6, 1e-6)).isCloseTo(0.1, within(1e-15));
        assertThat(10 * Math.log10(cell.remaining(40e-6))).isCloseTo(-2.6, within(1e-12));
        assertThat(cell.diffracted(1)).isCloseTo(0.1, within(1e-15));
        // At full efficiency the phase is π/2, and a quarter of the power gives half of that.
        assertThat(cell.withBits(0).withEfficiency(1, false).diffracted(0.25)).isCloseTo(0.5, within(1e-15));
        assertThat(AcoustoOpticCell.ideal().diffracted(0.3)).isCloseTo(0.3, within(1e-15));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> cell.deflection(81e6, 1e-6))
                .withMessageContaining("frequency");
    }

    @Test
    void masksLensesAndSwitches() {
        var mask = SpatialLightModulator.realistic().withBits(2).withContrast(10);
        assertThat(DoubleStream.of(-1, 0.1, 0.3, 0.6, 2)
                        .map(mask::transmittance)
                        .toArray())
                .containsExactly(new double[] {0.1, 0.1, 0.4, 0.7, 1}, within(1e-15));
        assertThat(new LensSystem(0.5, 0.1).image(new double[] {10, 0, 0, 20, 0}))
                .containsExactly(new double[] {4.5, 0.5, 1, 8, 1}, within(1e-15));

        var exposure = new Exposure(OpticalHardware.ideal().withBistable(new BistableThreshold(0.1, 0, 1e-6)));
        assertThat(List.of(
                        exposure.trips(1.05, 1, false, 1),
                        exposure.trips(1.15, 1, false, 1),
                        exposure.trips(0.95, 1, true, 1),
                        exposure.trips(0.85, 1, true, 1)))
                .containsExactly(false, true, true, false);
        var jittery = new Exposure(OpticalHardware.ideal().withBistable(new BistableThreshold(0, 0.1, 1e-6)));
        assertThat(IntStream.range(0, 10_000)
                                .filter(k -> jittery.trips(1.1, 1, false, 1))
                                .count()
                        / 1e4)
                .as("one SD above the threshold")
                .isCloseTo(0.8413, within(0.015));
    }

    @Test
    void detectorsCountLikePoissonSaturateAndRound() {
        var counting = DetectorArray.ideal().withNoise(true, 0);
        for (double mean : new double[] {0.5, 30, 1e4}) {
            double[] photons = new double[20_000];
            Arrays.fill(photons, mean);
            double[] moments = meanAndVariance(counting.read(photons, 1, 1));
            assertThat(moments[0]).isCloseTo(mean, within(4 * Math.sqrt(mean / 20_000)));
            assertThat(moments[1]).isCloseTo(mean, withinPercentage(6));
            assertThat(meanAndVariance(counting.withNoise(true, 7).read(photons, 1, 2))[1])
                    .isCloseTo(mean + 49, withinPercentage(5));
        }
        assertThat(DetectorArray.ideal().withFullWell(70).withBits(2).read(new double[] {10, 20, 500}, 90, 1))
                .containsExactly(new double[] {0, 30, 60}, within(1e-12));
    }

    @Test
    void hardwareIsCheckedSerializableAndPrints() {
        OpticalHardware hardware =
                Copies.serialized(OpticalHardware.realistic().withBits(6).withPower(1e-3));
        assertThat(List.of(hardware, hardware.laser(), hardware.cell(), hardware.modulator(), hardware.detector()))
                .allSatisfy(part -> assertThat(part.toString()).contains("bits=6"));
        assertThat(hardware.lenses() + " " + hardware.bistable()).contains("crosstalk=0.001", "hysteresis=0.01");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> hardware.withBits(1))
                .withMessageContaining("from 2 to 32");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> hardware.withPower(Double.NaN))
                .withMessageContaining("power");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> hardware.cell().withAperture(1e-9))
                .withMessageContaining("time-bandwidth");
    }
}
