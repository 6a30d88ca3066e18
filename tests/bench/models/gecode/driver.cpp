// Usage: PROGRAM MODEL SIZE. Prints "result ANSWER SECONDS", the CPU time being that of one run.
#include "model.h"

#include <cstdio>
#include <ctime>
#include <gecode/search.hh>
#include <memory>

static long solve(Post post, int size)
{
    Model root;
    post(root, size);
    long answer = 0;
    if (root.goal == Goal::minimum || root.goal == Goal::maximum) {
        Gecode::BAB<Model> search(&root);
        while (const std::unique_ptr<Model> solution{search.next()})
            answer = solution->answer.val();
        return answer;
    }
    Gecode::DFS<Model> search(&root);
    while (const std::unique_ptr<Model> solution{search.next()}) {
        if (root.goal == Goal::first)
            return solution->answer.val();
        answer++;
    }
    return answer;
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    Catalogue models;
    for (const Catalogue &group : {classic_models, varied_models, globals_models})
        models.insert(group.begin(), group.end());
    const Post post = models.at(argv[1]);
    const std::clock_t start = std::clock();
    for (int runs = 1;; runs++) {
        const long answer = solve(post, std::stoi(argv[2]));
        const double seconds = double(std::clock() - start) / CLOCKS_PER_SEC;
        if (seconds >= 0.2)
            return std::printf("result %ld %.9f\n", answer, seconds / runs) < 0;
    }
}
