/** Not API: this package and those below it may change in any release. */
package io.speechbeam.transforms.internal;
