package dev.discern.optics;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The devices from which a processor is built. Each processor uses those that it needs. Immutable and thread-safe.
 *
 * <p>The noise of a call follows from the seed and the call's arguments. So a result can be repeated on any number of
 * threads, and another draw for the same arguments needs another seed.
 */
public final class OpticalHardware implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Parts parts;

    private static final class Parts extends Options {
        private static final long serialVersionUID = 1L;

        LaserDiodeArray laser = LaserDiodeArray.ideal();
        AcoustoOpticCell cell = AcoustoOpticCell.ideal();
        SpatialLightModulator modulator = SpatialLightModulator.ideal();
        LensSystem lenses = LensSystem.ideal();
        DetectorArray detector = DetectorArray.ideal();
        BistableThreshold bistable = BistableThreshold.ideal();
        long seed;

        @Nullable
        OpticalMeter meter;
    }

    private OpticalHardware(Parts parts) {
        this.parts = parts;
    }

    /** Returns each device's ideal preset. A processor then equals its digital twin. */
    public static OpticalHardware ideal() {
        return new OpticalHardware(new Parts());
    }

    /** Returns each device's realistic preset. */
    public static OpticalHardware realistic() {
        return ideal().withLaser(LaserDiodeArray.realistic())
                .withCell(AcoustoOpticCell.realistic())
                .withModulator(SpatialLightModulator.realistic())
                .withLenses(LensSystem.realistic())
                .withDetector(DetectorArray.realistic())
                .withBistable(BistableThreshold.realistic());
    }

    /** Gives the lasers' and cells' drives, the masks and the converters from 2 to 32 bits, or with 0 no rounding. */
    public OpticalHardware withBits(int bits) {
        return withLaser(laser().withBits(bits))
                .withCell(cell().withBits(bits))
                .withModulator(modulator().withBits(bits))
                .withDetector(detector().withBits(bits));
    }

    /** Sets the light level: a diode's greatest power, in watts. A processor dims light that would overfill a well. */
    public OpticalHardware withPower(double watts) {
        return withLaser(laser().withPower(watts));
    }

    /** Sets the seed of the noise; the default is 0. */
    public OpticalHardware withSeed(long seed) {
        return with(next -> next.seed = seed);
    }

    /** Lets every processor that is built from the result report its cycles and time to a meter. */
    public OpticalHardware withMeter(OpticalMeter meter) {
        return with(next -> next.meter = Checks.present("meter", meter));
    }

    /** Returns the laser diodes. */
    public LaserDiodeArray laser() {
        return parts.laser;
    }

    /** Sets the laser diodes. */
    public OpticalHardware withLaser(LaserDiodeArray laser) {
        return with(next -> next.laser = Checks.present("laser", laser));
    }

    /** Returns the acousto-optic cells. */
    public AcoustoOpticCell cell() {
        return parts.cell;
    }

    /** Sets the acousto-optic cells. */
    public OpticalHardware withCell(AcoustoOpticCell cell) {
        return with(next -> next.cell = Checks.present("cell", cell));
    }

    /** Returns the masks. */
    public SpatialLightModulator modulator() {
        return parts.modulator;
    }

    /** Sets the masks. */
    public OpticalHardware withModulator(SpatialLightModulator modulator) {
        return with(next -> next.modulator = Checks.present("modulator", modulator));
    }

    /** Returns the lenses. */
    public LensSystem lenses() {
        return parts.lenses;
    }

    /** Sets the lenses. */
    public OpticalHardware withLenses(LensSystem lenses) {
        return with(next -> next.lenses = Checks.present("lenses", lenses));
    }

    /** Returns the detectors. */
    public DetectorArray detector() {
        return parts.detector;
    }

    /** Sets the detectors. */
    public OpticalHardware withDetector(DetectorArray detector) {
        return with(next -> next.detector = Checks.present("detector", detector));
    }

    /** Returns the optical thresholds. */
    public BistableThreshold bistable() {
        return parts.bistable;
    }

    /** Sets the optical thresholds. */
    public OpticalHardware withBistable(BistableThreshold bistable) {
        return with(next -> next.bistable = Checks.present("bistable", bistable));
    }

    long seed() {
        return parts.seed;
    }

    void count(long cycles, double seconds) {
        if (parts.meter != null) {
            parts.meter.add(cycles, seconds);
        }
    }

    private OpticalHardware with(Consumer<Parts> change) {
        return new OpticalHardware(Options.changed(parts, change));
    }

    @Override
    public String toString() {
        return Text.describe(
                "OpticalHardware",
                "power",
                laser().power(),
                "bits",
                detector().bits(),
                "shotNoise",
                detector().shotNoise());
    }
}
