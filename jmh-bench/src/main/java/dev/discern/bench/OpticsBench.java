package dev.discern.bench;

import dev.discern.linalg.Matrix;
import dev.discern.optics.OpticalHardware;
import dev.discern.optics.OpticalInnerProducts;
import dev.discern.optics.OpticalNeuralProcessor;
import dev.discern.optics.PrismHoughProcessor;
import dev.discern.optics.SpaceIntegratingCorrelator;
import dev.discern.optics.TimeIntegratingCorrelator;
import dev.discern.tracking.associate.Jpda;
import dev.discern.tracking.detect.Correlator;
import dev.discern.tracking.initiate.HoughTransform;
import dev.discern.tracking.neural.NeuralTracker;
import dev.discern.tracking.simulate.LineSceneSimulator;
import dev.discern.tracking.simulate.NeuralSceneSimulator;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Simulating each processor with its realistic devices, beside its digital twin. */
@State(Scope.Benchmark)
public class OpticsBench {
    @Param("space")
    public String processor;

    @Param("true")
    public boolean optical;

    /** Multiplies a correlation's samples, channels and aperture alike. */
    @Param("1")
    public int scale;

    private DoubleSupplier work;

    static void run(Scoreboard board) {
        String correlation = "correlator, 512 samples × 26 channels × 32";
        double digital = seconds("space", false, 1);
        for (String kind : new String[] {"space", "time"}) {
            String name = "Simulated " + kind + "-integrating ";
            double small = simulated(kind, 0.05);
            board.beside(name + correlation, small, "digital", digital);
            board.costs(
                    name + "correlator, twice the samples, channels and aperture",
                    seconds(kind, true, 2),
                    "half of each",
                    small,
                    8);
        }
        beside(board, "Simulated prism, 546 points, 180 angles", "prism", 0.1);
        beside(board, "Simulated inner products, exact JPDA of 10 × 10", "jpda", 0.05);
        beside(board, "Simulated network, 6 targets × 7 measurements × 5 steps", "network", 1e-9);
    }

    private static void beside(Scoreboard board, String name, String processor, double tolerance) {
        board.beside(name, simulated(processor, tolerance), "digital", seconds(processor, false, 1));
    }

    /** Times the simulation, once its answer is within a share of the digital one. */
    private static double simulated(String processor, double tolerance) {
        double exact = work(processor, false, 1).getAsDouble();
        Scoreboard.agree(work(processor, true, 1).getAsDouble(), exact, tolerance * Math.abs(exact));
        return seconds(processor, true, 1);
    }

    private static double seconds(String processor, boolean optical, int scale) {
        return Jmh.of(OpticsBench.class, "compute")
                .param("processor", processor)
                .param("optical", optical)
                .param("scale", scale)
                .seconds();
    }

    private static DoubleSupplier work(String processor, boolean optical, int scale) {
        var hardware = OpticalHardware.realistic();
        var random = new Random(1);
        switch (processor) {
            case "prism" -> {
                var scans = LineSceneSimulator.withDefaults()
                        .withNoisePoints(20)
                        .simulate(1)
                        .scans();
                double[][] points = scans.stream()
                        .flatMap(scan -> Arrays.stream(scan.detections()))
                        .toArray(double[][]::new);
                var digital = HoughTransform.withDefaults().withParallel(false);
                var hough = optical ? digital.withProcessor(PrismHoughProcessor.of(hardware)) : digital;
                return () -> Arrays.stream(hough.compute(points).blurred().row(45))
                        .max()
                        .orElseThrow();
            }
            case "jpda" -> {
                double[][] weights = Matrix.generate(10, 11, (i, j) -> j == 0 ? 0.1 : Math.exp(random.nextGaussian()))
                        .toArray();
                Jpda jpda = optical ? Jpda.exact().withProcessor(OpticalInnerProducts.of(hardware)) : Jpda.exact();
                return () -> Arrays.stream(jpda.associate(weights).toArray()[0])
                        .max()
                        .orElseThrow();
            }
            case "network" -> {
                var scans = NeuralSceneSimulator.withDefaults()
                        .withTargets(6)
                        .withSpurious(1)
                        .withNoise(0.025)
                        .simulate(1)
                        .scans();
                var tracker = optical
                        ? NeuralTracker.of(6).withProcessor(OpticalNeuralProcessor.of(hardware))
                        : NeuralTracker.of(6);
                return () -> tracker.compute(scans).energy();
            }
            default -> {
                double[] signal = random.doubles(512L * scale, -1, 1).toArray();
                double[][] references = new double[26 * scale][];
                Arrays.setAll(references, r -> Arrays.copyOfRange(signal, r, r + 32 * scale));
                Correlator correlator = !optical
                        ? Correlator.digital()
                        : processor.equals("space")
                                ? SpaceIntegratingCorrelator.of(hardware)
                                : TimeIntegratingCorrelator.of(hardware);
                return () -> correlator.correlate(signal, references)[0][32 * scale - 1];
            }
        }
    }

    @Setup
    public void setUp() {
        work = work(processor, optical, scale);
    }

    @Benchmark
    public double compute() {
        return work.getAsDouble();
    }
}
