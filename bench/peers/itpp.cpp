// Prints the speed in MS/s of IT++'s TDL_Channel on Vehicular A, for each of its ways to make correlated fading.
#include <itpp/itcomm.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <utility>
#include <vector>

int main() {
    const double sample_rate_hz = 7.68e6;
    const double doppler_hz = 120 / 3.6 * 1.9e9 / 299792458;
    const std::pair<const char *, itpp::CORRELATED_METHOD> methods[] = {
        {"Rice_MEDS", itpp::Rice_MEDS}, {"FIR", itpp::FIR}, {"IFFT", itpp::IFFT}};
    for (const auto &[name, method] : methods) {
        // The best block size differs between the methods, and each gets its best.
        double best_msps = 0;
        for (int block_frames : {1 << 12, 1 << 14, 1 << 16, 1 << 18}) {
            if (method == itpp::IFFT && block_frames * doppler_hz / sample_rate_hz < 1) {
                continue;  // It aborts on blocks much shorter than a Doppler cycle.
            }
            itpp::TDL_Channel channel(itpp::Channel_Specification(itpp::ITU_Vehicular_A), 1 / sample_rate_hz);
            channel.set_norm_doppler(doppler_hz / sample_rate_hz);
            channel.set_correlated_method(method);
            itpp::cvec in = itpp::randn_c(block_frames), out;
            channel.filter(in, out);
            const auto start = std::chrono::steady_clock::now();
            double seconds, frames = 0;
            do {
                channel.filter(in, out);
                frames += block_frames;
                seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
            } while (seconds < 0.5);
            best_msps = std::max(best_msps, frames / seconds / 1e6);
        }
        std::printf("IT++ %s,%.4g\n", name, best_msps);
    }
}
