package io.speechbeam.transforms.internal.storage;

import org.jspecify.annotations.Nullable;

/**
 * An entry of a listing.
 *
 * @param name its path below the folder that was listed, with slashes
 * @param modified milliseconds since 1970
 * @param problem why it cannot be read, if that is known already
 */
public record StoredFile(
    String location, String name, long size, long modified, @Nullable String problem) {}
