package dev.rayfade.io.internal;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlacesCsvTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("places.csv"), text.replace("\\n", "\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x_m,y_m,height_m,bearing_deg,downtilt_deg\n-250.5,1200,30,60,6\n0,0,,,\n",
                "\uFEFFMy sites\r\n\r\nName;Tilt (°);Compass (°);Antenna height [m];Northing (km);Easting"
                        + " (km)\r\nA;6;30;30;1,2;−0,2505\r\n;;;;;\r\nB;;;;0;0",
                "X\tY\tZ\tBearing\tDowntilt\n# a remark\n-250.5\t1 200\t3e1\t+60\t6\n0\t0"
            })
    void sitesAreFoundByTheirColumnsNames(String text) throws IOException {
        assertThat(PlacesCsv.sites(file(text)))
                .containsExactly(new double[] {-250.5, 1200, 30, 60, 6}, new double[] {0, 0, NaN, NaN, NaN});
    }

    @Test
    void mobilesMayGiveTheirStateAndMotion() throws IOException {
        assertThat(PlacesCsv.mobiles(file("y,x,Indoor,Speed (m/s),direction_deg\n1,2,yes,10,45\n3,4,0,,\n")))
                .containsExactly(new double[] {2, 1, NaN, 1, 36, 45}, new double[] {4, 3, NaN, 0, NaN, NaN});
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lat,lon\\n52.1,13.4|not longitude and latitude",
                "name,x,y\\nA,1,2\\nTotal,1,2|line 3: a line of totals",
                "x,y|no lines below its header",
                "x,y,azimuth\\n0,0,120|the column 'azimuth' is not understood",
                "x,y,height_cm\\n0,0,2500|the column 'height_cm' is not understood",
                "x,y,bearing,compass\\n0,0,1,2|the column 'compass' is not understood",
                "x,y,z,height\\n0,0,1,2|'z', and 4, 'height', mean the same",
                "x,y\\n0,0\\n5,|line 3: '' is not a plain number",
                "x,y,tilt\\n0,0,102|line 2: 'tilt' must be from -90 to 90",
                "x;y\\n1.200;0|thousands separator"
            })
    void whatIsUnclearIsRefused(String text, String message) {
        assertThatThrownBy(() -> PlacesCsv.sites(file(text)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
