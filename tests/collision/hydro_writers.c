#include "tests/collision/hydro_writers.h"

#include "tests/support/sample.h"

#include <hdf5.h>
#include <stdlib.h>

enum { NX = 39, NY = 57, FRAMES = 30, XL = -18, YL = -30 };
#define DETA 0.5

const struct temperature_field ANALYTIC_GRID = {.tau0 = 0.6,
                                                .dtau = 0.25,
                                                .x_min = XL * 0.5,
                                                .dx = 0.5,
                                                .y_min = YL * 0.4,
                                                .dy = 0.4,
                                                .frames = FRAMES,
                                                .nx = NX,
                                                .ny = NY};

double analytic_temperature(const double tau, const double x, const double y) {
    return 360 * cbrt(0.6 / tau) * exp(-pow((x - 1) / 5, 2) - pow((y + 0.8) / 7, 2));
}

double analytic_flow(const int axis, const double tau, const double x, const double y) {
    return axis == 0 ? (0.1 + 0.03 * tau) * (x - 1) + 0.004 * x * y
                     : (0.05 + 0.02 * tau) * (y + 0.8) - 0.02 * x;
}

struct written_cell {
    double temperature; /* GeV */
    double u[3];
};

static struct written_cell cell_at(const struct hydro_layout layout, const int frame, const int ix,
                                   const int iy, const int ieta) {
    const struct temperature_field *const grid = &ANALYTIC_GRID;
    const double tau = grid->tau0 + frame * grid->dtau, x = grid->x_min + ix * grid->dx,
                 y = grid->y_min + iy * grid->dy, eta = layout.eta_min + ieta * DETA;
    const double factor = 1 + 0.04 * eta;
    return (struct written_cell){
        factor / 1000 * analytic_temperature(tau, x, y),
        {factor * analytic_flow(0, tau, x, y), factor * analytic_flow(1, tau, x, y), sinh(eta)}};
}

struct music_values music_values(const struct hydro_layout layout) {
    const struct temperature_field *const grid = &ANALYTIC_GRID;
    const int stride = layout.stride ? layout.stride : 1,
              slices = layout.slices ? layout.slices : 1;
    const int nx = NX / stride, ny = NY / stride;
    const int length = (layout.older ? 10 + layout.rhob : 11 + 2 * layout.rhob) + 5 * layout.shear +
                       layout.bulk + 3 * layout.diffusion + 4 * layout.qs;
    const float header[] = {grid->tau0,
                            grid->dtau,
                            nx,
                            grid->dx * stride,
                            grid->x_min,
                            ny,
                            grid->dy * stride,
                            grid->y_min,
                            slices,
                            DETA,
                            layout.eta_min,
                            layout.rhob,
                            layout.shear,
                            layout.bulk,
                            layout.diffusion,
                            length,
                            layout.qs};
    struct music_values values = {
        16 + layout.long_header,
        calloc(17 + (size_t)FRAMES * NX * NY * slices * length, sizeof(float))};
    if (!values.value)
        abort();
    memcpy(values.value, header, values.count * sizeof(float));
    for (int frame = 0; frame < FRAMES; frame++)
        for (int ieta = 0; ieta < slices; ieta++)
            for (int iy = 0; iy * stride < NY; iy++)
                for (int ix = 0; ix * stride < NX; ix++) {
                    const struct written_cell cell =
                        cell_at(layout, frame, ix * stride, iy * stride, ieta);
                    if (1000 * cell.temperature < layout.cut)
                        continue;
                    const float record[] = {frame, ix, iy, ieta, 3, 1, cell.temperature, 0.3F};
                    memcpy(values.value + values.count, record, sizeof record);
                    for (int axis = 0; axis < 3; axis++)
                        values.value[values.count + 8 - layout.older + axis] = (float)cell.u[axis];
                    values.count += length;
                }
    return values;
}

void write_music(const char *path, const struct hydro_layout layout) {
    const struct music_values values = music_values(layout);
    unsigned char *const bytes = (unsigned char *)values.value;
    for (size_t i = 0; layout.swapped && i < 4 * values.count; i += 4)
        memcpy(bytes + i, ((unsigned char[]){bytes[i + 3], bytes[i + 2], bytes[i + 1], bytes[i]}),
               4);
    sample_write_bytes(path, bytes, 4 * values.count);
    free(values.value);
}

static void put_attribute(const hid_t group, const char *name, const hid_t type,
                          const double value) {
    const hid_t space = H5Screate_simple(1, (hsize_t[]){1}, NULL);
    const hid_t attribute = H5Acreate2(group, name, type, space, H5P_DEFAULT, H5P_DEFAULT);
    SAMPLE_REQUIRE(H5Awrite(attribute, H5T_NATIVE_DOUBLE, &value) >= 0, "%s", name);
    H5Aclose(attribute);
    H5Sclose(space);
}

/* `axis` is that of a velocity, or -1 for the temperature. */
static void put_quantity(const hid_t group, const char *name, const struct hydro_layout layout,
                         const int frame, const int axis) {
    const int slices = layout.slices ? layout.slices : 1;
    double *const values = calloc((size_t)NX * NY * slices, sizeof *values);
    if (!values)
        abort();
    for (int i = 0; i < NX * NY * slices; i++) {
        const struct written_cell cell =
            cell_at(layout, frame, i / slices / NY, i / slices % NY, i % slices);
        values[i] = axis < 0
                        ? cell.temperature
                        : cell.u[axis] / hypot(hypot(1, cell.u[0]), hypot(cell.u[1], cell.u[2]));
    }
    const hid_t space = H5Screate_simple(layout.slices ? 3 : 2, (hsize_t[]){NX, NY, slices}, NULL);
    const hid_t set = H5Dcreate2(group, name, layout.swapped ? H5T_IEEE_F64BE : H5T_IEEE_F64LE,
                                 space, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
    H5Dwrite(set, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values);
    H5Dclose(set);
    H5Sclose(space);
    free(values);
}

static void put_frame(const hid_t event, const struct hydro_layout layout, const int frame) {
    char name[32];
    snprintf(name, sizeof name, "Frame_%04d", frame);
    const hid_t group = H5Gcreate2(event, name, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
    if (frame % 2)
        put_attribute(group, "Time", H5T_IEEE_F64LE,
                      ANALYTIC_GRID.tau0 + frame * ANALYTIC_GRID.dtau);
    put_quantity(group, "Temp", layout, frame, -1);
    for (int axis = 0; !layout.without_flow && axis < (layout.slices ? 3 : 2); axis++)
        put_quantity(group, (const char *[]){"Vx", "Vy", "Vz"}[axis], layout, frame, axis);
    H5Gclose(group);
}

void write_jetdata(const char *path, const struct hydro_layout layout) {
    const hid_t file = H5Fcreate(path, H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT);
    const hid_t event = H5Gcreate2(file, "Event", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
    put_attribute(event, "XL", H5T_STD_I32LE, XL);
    put_attribute(event, "XH", H5T_STD_I32LE, XL + NX - 1);
    put_attribute(event, "YL", H5T_STD_I32LE, YL);
    put_attribute(event, "YH", H5T_STD_I32LE, YL + NY - 1);
    put_attribute(event, "DX", H5T_IEEE_F64LE, ANALYTIC_GRID.dx);
    put_attribute(event, "DY", H5T_IEEE_F64LE, ANALYTIC_GRID.dy);
    put_attribute(event, "Tau0", H5T_IEEE_F64LE, ANALYTIC_GRID.tau0);
    put_attribute(event, "dTau", H5T_IEEE_F64LE, ANALYTIC_GRID.dtau);
    if (layout.slices) {
        put_attribute(event, "DETA", H5T_IEEE_F64LE, DETA);
        const hid_t type = fmod(layout.eta_min, DETA) == 0 ? H5T_STD_I32LE : H5T_IEEE_F64LE;
        put_attribute(event, "ETAL", type, layout.eta_min / DETA);
        put_attribute(event, "ETAH", type, layout.eta_min / DETA + layout.slices - 1);
    }
    for (int frame = 0; frame < FRAMES; frame++)
        put_frame(event, layout, frame);
    H5Gclose(event);
    H5Fclose(file);
}
