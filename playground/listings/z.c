void z_array(const char *p, int m, int *z)
{
    z[0] = m; // @start
    for (int i = 1, l = 0, r = 0; i < m; i++) {
        if (i < r && z[i - l] < r - i) {
            z[i] = z[i - l]; // @copy
            continue;
        }
        int j = i < r ? r - i : 0;
        while (i + j < m && p[i + j] == p[j])
            j++;
        z[i] = j; // @compare
        if (j > 0 && i + j > r)
            l = i, r = i + j;
    }
}
