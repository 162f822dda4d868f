void exkmp(const char *t, int n, const char *p,
           int m, const int *z, int *extend)
{
    for (int i = 0, l = 0, r = 0; i < n; i++) {
        if (i < r && z[i - l] < r - i) {
            extend[i] = z[i - l]; // @copy
            continue;
        }
        int j = i < r ? r - i : 0;
        while (j < m && i + j < n &&
               t[i + j] == p[j])
            j++;
        extend[i] = j; // @compare
        if (j > 0 && i + j > r)
            l = i, r = i + j;
    }
}
