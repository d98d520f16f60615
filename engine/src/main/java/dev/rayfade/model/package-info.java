/** Channel models. A model turns a seed into a drop and knows no back end. */
@NullMarked
package dev.rayfade.model;

import org.jspecify.annotations.NullMarked;
