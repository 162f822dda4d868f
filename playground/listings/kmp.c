int kmp(const char *t, int n, const char *p,
        int m, const int *border, int *found)
{
    int count = 0, i = 0, j = 0;
    while (i < n) {
        if (t[i] == p[j])
            i++, j++;
        else if (j > 0)
            j = border[j - 1]; // @mismatch
        else
            i++; // @empty
        if (j == m) {
            found[count++] = i - m; // @match
            j = border[m - 1];
        }
    }
    return count; // @end
}
