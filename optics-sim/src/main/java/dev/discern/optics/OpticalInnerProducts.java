package dev.discern.optics;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.associate.InnerProductProcessor;
import java.util.Arrays;

/**
 * The frequency-multiplexed inner-product processor of Fisher and Casasent ("Fast JPDA multitarget tracking algorithm",
 * 1989, Fig. 5). The vector travels through a first cell, past a row of laser diodes. A chirp travels the other way
 * through a second cell, and its local frequency deflects each diode's product to a detector. At each clock a diode is
 * pulsed with the entry for the element that it faces and the detector that it reaches, and the detectors integrate.
 *
 * <p>Each of n diodes lights an n-th of the aperture, which must resolve n directions. So n is at most the root of the
 * time-bandwidth product, and more rows take several passes. The vector may have any length. Values are intensities,
 * and negative ones are refused. Simulating a call costs rows × columns. Immutable and thread-safe.
 */
public final class OpticalInnerProducts implements InnerProductProcessor {
    private static final long serialVersionUID = 1L;

    private final OpticalHardware hardware;

    private OpticalInnerProducts(OpticalHardware hardware) {
        this.hardware = hardware;
    }

    /** Returns the processor built from laser diodes, two cells, lenses and detectors. */
    public static OpticalInnerProducts of(OpticalHardware hardware) {
        return new OpticalInnerProducts(Checks.present("hardware", hardware));
    }

    @Override
    public double[] compute(Matrix rows, double[] vector) {
        double[] entries = MatrixAccess.data(Checks.present("rows", rows));
        Checks.vector("vector", vector, rows.columns());
        for (int k = 0; k < entries.length; k++) {
            if (entries[k] < 0) {
                throw Checks.bad(
                        "rows(" + k / vector.length + ", " + k % vector.length + ")", entries[k], "at least 0");
            }
            if (k < vector.length && vector[k] < 0) {
                throw Checks.bad("vector[" + k + "]", vector[k], "at least 0");
            }
        }
        var exposure = new Exposure(hardware, entries, vector);
        double vectorScale = Levels.fullScale(vector);
        double[] sound = new double[vector.length];
        Arrays.setAll(sound, j -> hardware.cell().diffracted(vector[j] / vectorScale));
        int most = Math.min(
                hardware.laser().diodes(), (int) Math.sqrt(hardware.cell().timeBandwidthProduct()));
        int height = (most - 1) | 1;
        double[] products = new double[rows.rows()];
        for (int first = 0; first < products.length; first += height) {
            int count = Math.min(height, products.length - first);
            double[] tile = Arrays.copyOfRange(entries, first * vector.length, (first + count) * vector.length);
            double scale = Levels.fullScale(tile);
            double[] readings = pass(tile, scale, count, sound, exposure);
            for (int n = 0; n < count; n++) {
                products[first + n] = readings[n] * scale * vectorScale;
            }
        }
        return Checks.noOverflow("an inner product", products);
    }

    /**
     * At clock t, diode x faces element t − x of the vector and step t + x of the chirp. With an odd number of steps,
     * each element so meets each detector once.
     */
    private double[] pass(double[] tile, double scale, int count, double[] sound, Exposure exposure) {
        AcoustoOpticCell cell = hardware.cell();
        int diodes = count | 1;
        double clock = diodes / cell.bandwidth();
        int[] detectorOfStep = deflections(diodes);
        double flicker = exposure.flicker(clock);
        // What the vector has lost at a diode, the oncoming chirp has yet to lose. So all paths are equally bright.
        double path = cell.remaining((diodes - 1) * clock) * cell.diffracted(1);
        double[] gathered = new double[diodes];
        int clocks = sound.length + diodes - 1;
        for (int time = 0; time < clocks; time++) {
            for (int x = Math.max(0, time - sound.length + 1); x <= Math.min(time, diodes - 1); x++) {
                int detector = detectorOfStep[(time + x) % diodes];
                double drive = detector < count ? tile[detector * sound.length + time - x] : 0;
                if (drive > 0) {
                    gathered[detector] +=
                            exposure.pulse(hardware.laser().level(drive / scale), flicker) * sound[time - x];
                }
            }
        }
        double brightest = Math.max(cell.efficiency(), Arrays.stream(sound).sum());
        exposure.readRow(gathered, exposure.gain(path, clock, brightest), brightest);
        Arrays.setAll(gathered, n -> gathered[n] / cell.efficiency());
        hardware.count(clocks, clocks * clock);
        return gathered;
    }

    /** The detector at which each step of the chirp points. The detectors fill the band's fan of angles. */
    private int[] deflections(int steps) {
        AcoustoOpticCell cell = hardware.cell();
        double wavelength = hardware.laser().wavelength();
        double lowest = cell.centreFrequency() - cell.bandwidth() / 2;
        double edge = cell.deflection(lowest, wavelength);
        double pitch = (cell.deflection(cell.centreFrequency() + cell.bandwidth() / 2, wavelength) - edge) / steps;
        int[] detectors = new int[steps];
        Arrays.setAll(detectors, step ->
                (int) ((cell.deflection(lowest + (step + 0.5) * cell.bandwidth() / steps, wavelength) - edge) / pitch));
        return detectors;
    }

    @Override
    public String toString() {
        return Text.describe("OpticalInnerProducts", "hardware", hardware);
    }
}
