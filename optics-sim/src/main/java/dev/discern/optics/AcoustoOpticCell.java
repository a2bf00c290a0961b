package dev.discern.optics;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/**
 * A Bragg cell. A transducer at one end turns a signal into sound, which travels through the aperture and diffracts
 * light: the more the stronger it is, and the further the higher its frequency.
 *
 * @param soundSpeed in m/s
 * @param aperture the lit length along the sound's path, in metres
 * @param centreFrequency the middle of the band, in hertz
 * @param bandwidth in hertz, at most twice the centre frequency; the cell takes this many samples a second
 * @param efficiency the share of light that full drive diffracts, from 1e-9 to 1
 * @param linearized whether the driver undoes the sin² law
 * @param bits the resolution of the drive, from 2 to 32, or 0 for no rounding
 * @param loss of acoustic power, in dB/m, up to 100 dB over the aperture
 */
public record AcoustoOpticCell(
        double soundSpeed,
        double aperture,
        double centreFrequency,
        double bandwidth,
        double efficiency,
        boolean linearized,
        int bits,
        double loss)
        implements Serializable {
    /** Checks the components, and that the aperture holds from 1 to 2²⁴ samples. */
    public AcoustoOpticCell {
        Ranges.check("soundSpeed", soundSpeed, 1, 1e6);
        Checks.positive("aperture", aperture);
        Ranges.check("centreFrequency", centreFrequency, 1, 1e12);
        Ranges.check("bandwidth", bandwidth, 1, 2 * centreFrequency);
        Ranges.check("the time-bandwidth product", aperture / soundSpeed * bandwidth, 1, 1 << 24);
        Ranges.check("efficiency", efficiency, 1e-9, 1);
        Levels.check(bits);
        Ranges.check("loss", loss, 0, 100 / aperture);
    }

    /** Returns a cell of the {@link #realistic} size that is linear, fully efficient, and without rounding or loss. */
    public static AcoustoOpticCell ideal() {
        return realistic().withEfficiency(1, true).withBits(0).withLoss(0);
    }

    /**
     * Returns a slow-shear cell: 650 m/s, 26 mm, 40 MHz around 60 MHz and so 1,600 samples; driven to 10% efficiency
     * with 10 bits; 100 dB/m.
     */
    public static AcoustoOpticCell realistic() {
        return new AcoustoOpticCell(650, 0.026, 60e6, 40e6, 0.1, false, 10, 100);
    }

    /** Sets the aperture, in metres. */
    public AcoustoOpticCell withAperture(double aperture) {
        return new AcoustoOpticCell(
                soundSpeed, aperture, centreFrequency, bandwidth, efficiency, linearized, bits, loss);
    }

    /** Sets the efficiency at full drive, and whether the driver undoes the sin² law. */
    public AcoustoOpticCell withEfficiency(double efficiency, boolean linearized) {
        return new AcoustoOpticCell(
                soundSpeed, aperture, centreFrequency, bandwidth, efficiency, linearized, bits, loss);
    }

    /** Sets the resolution of the drive. */
    public AcoustoOpticCell withBits(int bits) {
        return new AcoustoOpticCell(
                soundSpeed, aperture, centreFrequency, bandwidth, efficiency, linearized, bits, loss);
    }

    /** Sets the acoustic loss, in dB/m. */
    public AcoustoOpticCell withLoss(double loss) {
        return new AcoustoOpticCell(
                soundSpeed, aperture, centreFrequency, bandwidth, efficiency, linearized, bits, loss);
    }

    /** Returns the seconds that sound takes through the aperture. */
    public double transitTime() {
        return aperture / soundSpeed;
    }

    /** Returns the whole samples in the aperture, which is also the number of directions that it can resolve. */
    public int timeBandwidthProduct() {
        return (int) (transitTime() * bandwidth + 1e-6);
    }

    /** Returns the small angle λf / v, in radians, by which a frequency within the band deflects light. */
    public double deflection(double frequency, double wavelength) {
        Ranges.check("frequency", frequency, centreFrequency - bandwidth / 2, centreFrequency + bandwidth / 2);
        return Checks.positive("wavelength", wavelength) * frequency / soundSpeed;
    }

    /**
     * Returns the share of light that a drive power diffracts, sin²(c √power). It is clipped to [0, 1], and rounded.
     */
    public double diffracted(double power) {
        double amplitude = amplitude(Math.sqrt(Levels.unsigned(Checks.finite("power", power), bits)));
        return amplitude * amplitude;
    }

    /** Returns the share of acoustic power that is left after this many seconds of travel. */
    public double remaining(double seconds) {
        return Checks.nonNegative("seconds", seconds) * loss == 0 ? 1 : Math.pow(10, -loss * soundSpeed * seconds / 10);
    }

    /** The diffracted light's amplitude, for a sound amplitude of which 1 is full drive. */
    double amplitude(double sound) {
        double most = Math.sqrt(efficiency);
        return linearized || sound == 0 ? most * sound : Math.sin(Math.asin(most) * sound);
    }

    /** The share diffracted for a value in [−1, 1] that rides on a bias of half the power. */
    double diffractedOnBias(double value) {
        double amplitude = amplitude(Math.sqrt((1 + Levels.signed(value, bits)) / 2));
        return amplitude * amplitude;
    }

    @Override
    public String toString() {
        return Text.describe(
                "AcoustoOpticCell",
                "timeBandwidthProduct",
                timeBandwidthProduct(),
                "efficiency",
                efficiency,
                "bits",
                bits);
    }
}
