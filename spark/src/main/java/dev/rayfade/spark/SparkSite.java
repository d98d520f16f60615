package dev.rayfade.spark;

import dev.rayfade.Backends;
import dev.rayfade.Device;
import dev.rayfade.io.internal.drops.Manifest;
import dev.rayfade.io.internal.drops.Part;
import dev.rayfade.io.internal.drops.PartMaker;
import dev.rayfade.io.internal.drops.Storage;
import dev.rayfade.jobs.internal.DropsPlan;
import dev.rayfade.jobs.internal.DropsSite;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** Makes parts in Spark's tasks. Retries and speculation need no care, because the first to write a part wins. */
final class SparkSite implements DropsSite, AutoCloseable {
    /** Enough work to hide a task's start, which parses the options and may compile OpenCL kernels. */
    private static final int PARTS_PER_TASK = 16;

    private static final int LEAST_TASKS_PER_CORE = 4;

    private final Supplier<JavaSparkContext> starter;
    private @Nullable JavaSparkContext context;

    /** Takes how to start Spark, which is put off so that bad options fail at once. */
    SparkSite(Supplier<JavaSparkContext> starter) {
        this.starter = starter;
    }

    private record Order(int part, String checksum) implements Serializable {}

    private record Chosen(String backend, int index, String name, boolean gpu, String reason) implements Serializable {}

    @Override
    public Storage storage(String folder) {
        return new HadoopStorage(folder, context().hadoopConfiguration());
    }

    /** Asks an executor, since the driver's heap and devices say nothing about theirs. */
    @Override
    public Backends.Choice choose(DropsPlan plan) {
        Map<String, String> options = new TreeMap<>(plan.options());
        Chosen chosen = inTasks(List.of(0), 1, unused -> {
                    Backends.Choice choice = DropsPlan.rebuild(options).choose();
                    Device device = choice.device();
                    return List.of(new Chosen(
                                    device.backend(), device.index(), device.name(), device.gpu(), choice.reason()))
                            .iterator();
                })
                .get(0);
        return new Backends.Choice(
                new Device(chosen.backend(), chosen.index(), chosen.name(), chosen.gpu()), chosen.reason());
    }

    @Override
    public List<Part> make(DropsPlan plan, Storage storage, Manifest manifest) {
        int parts = plan.recipe().parts();
        List<Order> orders = IntStream.range(0, parts)
                .mapToObj(part -> new Order(part, manifest.checksum(part)))
                .toList();
        int tasks = Math.min(
                parts,
                Math.max(
                        parts / PARTS_PER_TASK, LEAST_TASKS_PER_CORE * context().defaultParallelism()));
        Map<String, String> options = new TreeMap<>(plan.options());
        String folder = storage.name();
        SerializableConfiguration hadoop =
                new SerializableConfiguration(context().hadoopConfiguration());
        return inTasks(orders, tasks, some -> {
            DropsPlan rebuilt = DropsPlan.rebuild(options);
            List<Part> made = new ArrayList<>();
            try (PartMaker maker =
                    new PartMaker(rebuilt.recipe(), new HadoopStorage(folder, hadoop.value()), rebuilt.engine())) {
                some.forEachRemaining(order -> made.add(maker.make(order.part(), order.checksum())));
            }
            return made.iterator();
        });
    }

    @Override
    public void close() {
        if (context != null) {
            context.close();
        }
    }

    private <T, R> List<R> inTasks(List<T> items, int tasks, FlatMapFunction<Iterator<T>, R> work) {
        try {
            return context().parallelize(items, tasks).mapPartitions(work).collect();
        } catch (Exception e) {
            // Scala throws the checked SparkException undeclared, with what the task threw as its cause.
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            throw new IllegalStateException(
                    String.valueOf(e.getMessage()).lines().findFirst().orElse(""), e);
        }
    }

    private JavaSparkContext context() {
        if (context == null) {
            context = starter.get();
        }
        return context;
    }
}
