package dev.discern.linalg.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Shares numbered jobs among the threads of the fork-join pool that it is called in. */
public final class Parallel {
    private Parallel() {}

    /**
     * Runs jobs 0 to {@code jobs - 1}, in any order. Each thread asks {@code workers} once for its own worker, which
     * can so keep scratch space. With {@code parallel} false everything runs in order on the calling thread.
     */
    public static void forEach(int jobs, boolean parallel, Supplier<IntConsumer> workers) {
        var next = new AtomicInteger();
        Runnable loop = () -> {
            int job = next.getAndIncrement();
            if (job < jobs) {
                IntConsumer worker = workers.get();
                for (; job < jobs; job = next.getAndIncrement()) {
                    worker.accept(job);
                }
            }
        };
        List<ForkJoinTask<?>> helpers = new ArrayList<>();
        for (int i = parallel ? Math.min(jobs, threads()) : 1; i > 1; i--) {
            helpers.add(ForkJoinTask.adapt(loop).fork());
        }
        try {
            loop.run();
        } finally {
            next.set(jobs);
            helpers.forEach(ForkJoinTask::quietlyJoin);
        }
        helpers.forEach(ForkJoinTask::join);
    }

    private static int threads() {
        return ForkJoinTask.inForkJoinPool()
                ? ForkJoinTask.getPool().getParallelism()
                : ForkJoinPool.getCommonPoolParallelism() + 1;
    }
}
