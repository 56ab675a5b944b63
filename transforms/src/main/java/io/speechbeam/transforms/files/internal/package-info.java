/** Not API: the guard through which every recording gets its name in an output folder. */
package io.speechbeam.transforms.files.internal;
