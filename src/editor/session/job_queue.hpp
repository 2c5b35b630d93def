#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <map>
#include <string>
#include <thread>

namespace trihedra {

/// A thread that does jobs in the order in which they come. Any thread may call it, and no call but `stop` waits.
class JobQueue {
public:
    using Job = std::function<void()>;

    JobQueue();
    ~JobQueue();
    JobQueue(const JobQueue&) = delete;
    JobQueue& operator=(const JobQueue&) = delete;

    void post(Job job);

    /// Takes the place of any job that is still waiting under the same key. It runs when no other is queued.
    void post_after(const std::string& key, std::chrono::milliseconds delay, Job job);
    void cancel(const std::string& key);

    /// Does the jobs that are queued, but not those that wait for their time, and ends the thread.
    void stop();

private:
    using Clock = std::chrono::steady_clock;

    Job next();

    std::mutex mutex_;
    std::condition_variable wake_;
    std::deque<Job> jobs_;
    std::map<std::string, std::pair<Clock::time_point, Job>> timed_;
    bool stopping_ = false;
    std::thread thread_; ///< last, so that it starts with everything in place
};

} // namespace trihedra
