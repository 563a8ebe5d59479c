// A policy that breaks the contract in the way that its parameter names, from day 3.
#include <chrono>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <random>
#include <srmab/plugin.hpp>
#include <thread>

struct Faulty {
  static constexpr auto name = "faulty";
  static constexpr auto summary = "Fails on request.";
  std::string fault = "none";

  void declare(srmab::Parameters& parameters) { parameters.add("fault", fault, "what goes wrong"); }

  void prepare(const srmab::Setup& /*setup*/) const {
    if (fault == "set_up") std::raise(SIGSEGV);
  }

  void decide(srmab::Today& today) const {
    if (today.day() < 3 || today.budget() == 0) return;
    if (fault == "throw") throw std::runtime_error("the kettle is empty");
    if (fault == "crash") std::raise(SIGSEGV);
    if (fault == "abort") std::abort();
    if (fault == "exit") std::exit(0);
    if (fault == "hang") std::this_thread::sleep_for(std::chrono::hours(1));
    if (fault == "nan") std::fill_n(today.scores().begin(), today.size(), std::nan(""));
    if (fault == "impossible") {
      srmab::Arm arm = today.arm(0);
      arm.p11_active = 1.4;
      arm.index(srmab::Index::linear);
    }
    if (fault == "absent") today.pull(today.size());
    if (fault == "twice" && today.budget() > 1) pull_each(today, {0, 0});
    if (fault == "overspend" && today.size() > today.budget())
      for (std::size_t row = 0; row < today.size(); ++row) today.pull(row);
    if (fault == "hidden")
      today.pull(std::getenv("SRMAB_TEST_LAST") != nullptr ? today.size() - 1 : 0);
    if (fault == "unrepeatable") today.pull(std::random_device()() % today.size());
    if (fault == "shared") {
      static std::size_t calls = 0;
      today.pull(++calls % today.size());
    }
  }

  static void pull_each(srmab::Today& today, std::initializer_list<std::size_t> rows) {
    for (const std::size_t row : rows) today.pull(row);
  }
};

SRMAB_POLICY(Faulty)
