int kmp(const char *t, int n, const char *p,
        int m, const int *next, int *found)
{
    int count = 0, i = 0, j = 0;
    while (i < n) {
        if (j == -1 || t[i] == p[j])
            i++, j++;
        else
            j = next[j]; // @mismatch @empty
        if (j == m) {
            found[count++] = i - m; // @match
            j = next[j];
        }
    }
    return count; // @end
}
