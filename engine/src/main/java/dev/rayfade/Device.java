package dev.rayfade;

/**
 * Something that a back end can run on.
 *
 * @param backend the back end's name: {@code opencl}, {@code vector} or {@code scalar}
 * @param index the device's number within its back end, from 0
 * @param name a description for people
 * @param gpu whether it is a GPU
 */
public record Device(String backend, int index, String name, boolean gpu) {}
